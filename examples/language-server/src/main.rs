//! A language server that colours Python and reports its lexing errors, over standard input and
//! output. After an edit it lexes only as much as the edit can have changed.

mod document;
mod highlight;
mod server;
mod text;
mod transport;

use lsp_server::Message;
use server::Server;
use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    match serve() {
        Ok(server) if server.is_shut_down() => ExitCode::SUCCESS,
        // The protocol asks for this code when the client leaves with no `shutdown`.
        Ok(_) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn serve() -> io::Result<Server> {
    let mut input = io::stdin().lock();
    let mut output = io::stdout().lock();
    let mut server = Server::default();
    while let Some(message) = transport::read(&mut input)? {
        let reply = match message {
            Ok(Message::Notification(notification)) if notification.method == "exit" => break,
            Ok(Message::Notification(notification)) => {
                server.notice(notification).map(Message::from)
            }
            Ok(Message::Request(request)) => Some(server.answer(request).into()),
            // This server asks nothing.
            Ok(Message::Response(_)) => None,
            Err(malformed) => {
                malformed.reply(&mut output)?;
                None
            }
        };
        if let Some(reply) = reply {
            reply.write(&mut output)?;
        }
    }
    Ok(server)
}
