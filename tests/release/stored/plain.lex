enum Token { #[trivia] Space = re(r"\s+"), If = "if", Name = re("[a-z]+"), Open = "(" => self.push(Mode::Main), Close = ")" => self.pop() }
