enum Token { Name = re("[a-z]+"), If = "if" }
