//! `lexgen play`: a page for trying specs and automata, and the server behind it.
//!
//! The page (`page/`) sends what was typed to the `server`, which hands it to one of its `workers`.
//! That is this program again, in a process that can be stopped, and it runs one of the `jobs`.

mod assets;
mod file;
mod jobs;
mod limits;
mod secret;
mod server;
mod workers;

use crate::console::{self, Failure};
use clap::Args;
use file::NamedFile;
use secret::Secret;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;

/// A browser keeps what was typed for each port, so the usual one is always the same.
const USUAL_PORT: u16 = 5397;

/// Try specs and automata in the browser
#[derive(Args)]
#[command(
    after_help = "Examples:\n  lexgen play\n  lexgen play json.lex\n  lexgen play homework.jff --port 8000"
)]
pub struct Play {
    /// A spec or an automaton to open, and to save to
    file: Option<PathBuf>,
    /// The port to listen on, or 0 for any; by default 5397, or any if that is taken
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Answer the jobs on standard input, for the server that started this process
    #[arg(long, hide = true, exclusive = true)]
    worker: bool,
}

impl Play {
    pub fn serve(self) -> Result<(), Failure> {
        if self.worker {
            return workers::work().map_err(Failure::printing);
        }
        let file = self.file.map(NamedFile::new).transpose()?;
        let listener = listen(self.port)?;
        let broken = |error: io::Error| Failure::Usage(format!("cannot serve the page: {error}"));
        let secret = Secret::new().map_err(broken)?;
        console::print(&format!("http://{}/{secret}/\n", listener.local_addr().map_err(broken)?))?;
        console::note(
            "Open that address in a browser, and keep it to yourself. Ctrl-C stops the playground.",
        );
        server::serve(listener, secret, file).map_err(broken)
    }
}

fn listen(port: Option<u16>) -> Result<TcpListener, Failure> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind);
    listener.map_err(|error| {
        let port = port.unwrap_or(USUAL_PORT);
        Failure::Usage(format!("cannot listen on port {port}: {error}; choose another with --port"))
    })
}
