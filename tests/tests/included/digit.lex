const DIGIT = re("[0-9]");
