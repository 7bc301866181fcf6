pub enum Included {
    Letter = re("[a-z]"),
}
