//! Jobs run in processes of their own, since a thread cannot be stopped, and a spec that raises its
//! own limit of states can take minutes.
//!
//! A job is a line of JSON on the worker's standard input, and the answer a line on its output.

use super::jobs::Jobs;
use super::limits;
use std::io::{self, BufRead, Write};
use std::process::Stdio;
use std::sync::mpsc;
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};
use tokio::sync::{Mutex, Semaphore};

/// The server's side.
pub struct Workers {
    /// The last one is taken first, since it has compiled the latest spec.
    idle: Mutex<Vec<Worker>>,
    places: Semaphore,
}

impl Workers {
    pub fn new() -> Self {
        Self { idle: Mutex::default(), places: Semaphore::new(limits::WORKERS) }
    }

    /// Gives the answer to `job`, which is JSON with no line break.
    ///
    /// A busy worker belongs to this future. So it is killed when its time is up, and also when the
    /// page gives up the request.
    pub async fn ask(&self, job: &[u8]) -> Result<Vec<u8>, String> {
        let answer = async {
            let _place = self.places.acquire().await;
            let idle = self.idle.lock().await.pop();
            let mut worker = idle.map_or_else(Worker::start, Ok)?;
            let answer = worker.ask(job).await?;
            self.idle.lock().await.push(worker);
            io::Result::Ok(answer)
        };
        match tokio::time::timeout(limits::TIME, answer).await {
            Ok(answer) => answer.map_err(|error| format!("the work could not be done: {error}")),
            Err(_) => Err(format!(
                "this takes longer than the playground's limit of {} seconds",
                limits::TIME.as_secs()
            )),
        }
    }
}

struct Worker {
    _process: Child,
    jobs: ChildStdin,
    answers: BufReader<ChildStdout>,
}

impl Worker {
    fn start() -> io::Result<Self> {
        let mut process = Command::new(std::env::current_exe()?)
            .args(["play", "--worker"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .kill_on_drop(true)
            .spawn()?;
        let jobs = process.stdin.take().expect("the input is piped");
        let answers = BufReader::new(process.stdout.take().expect("the output is piped"));
        Ok(Self { _process: process, jobs, answers })
    }

    async fn ask(&mut self, job: &[u8]) -> io::Result<Vec<u8>> {
        self.jobs.write_all(&[job, b"\n"].concat()).await?;
        let mut answer = Vec::new();
        self.answers.read_until(b'\n', &mut answer).await?;
        match answer.pop() {
            Some(b'\n') => Ok(answer),
            _ => Err(io::Error::other("its process ended, perhaps for lack of memory")),
        }
    }
}

/// The worker's side.
pub fn work() -> io::Result<()> {
    let (sender, lines) = mpsc::channel();
    // The input closes when the server ends, however it does. Even a long job then stops at once.
    std::thread::spawn(move || {
        let mut input = io::stdin().lock().split(b'\n').map_while(Result::ok);
        let _ = input.try_for_each(|line| sender.send(line));
        std::process::exit(0);
    });
    let mut jobs = Jobs::default();
    let mut out = io::stdout().lock();
    for line in lines {
        writeln!(out, "{}", jobs.answer(&line))?;
        out.flush()?;
    }
    Ok(())
}
