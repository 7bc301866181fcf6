//! HTTP: who may ask, and what for.

use super::assets;
use super::file::NamedFile;
use super::limits;
use super::secret::Secret;
use super::workers::Workers;
use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderMap, HeaderValue};
use hyper::server::conn::http1;
use hyper::{Method, Request, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use serde_json::json;
use std::convert::Infallible;
use std::io;
use std::sync::Arc;
use std::time::Duration;

type Response = hyper::Response<Full<Bytes>>;

const JSON: &str = "application/json";

/// The page loads and runs nothing but its own files, and no other page may frame or embed them.
const SAFETY_HEADERS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("cache-control", "no-store"),
];

/// Serves until the process ends.
pub fn serve(
    listener: std::net::TcpListener,
    secret: Secret,
    file: Option<NamedFile>,
) -> io::Result<()> {
    listener.set_nonblocking(true)?;
    let server = Arc::new(Server { secret, file, workers: Workers::new() });
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        loop {
            match listener.accept().await {
                Ok((socket, _)) => drop(tokio::spawn(server.clone().talk(socket))),
                // With too many files open, a connection has to close first.
                Err(_) => tokio::time::sleep(Duration::from_millis(50)).await,
            }
        }
    })
}

struct Server {
    secret: Secret,
    file: Option<NamedFile>,
    workers: Workers,
}

/// Why a request gets no answer, for the page to show.
struct Refusal {
    status: StatusCode,
    message: String,
}

fn refuse(status: StatusCode, message: impl Into<String>) -> Refusal {
    Refusal { status, message: message.into() }
}

impl Server {
    async fn talk(self: Arc<Self>, socket: tokio::net::TcpStream) {
        let _ = socket.set_nodelay(true);
        let service = hyper::service::service_fn(|request| async {
            Ok::<_, Infallible>(self.route(request).await.unwrap_or_else(|refusal| {
                respond(refusal.status, JSON, json!({ "error": refusal.message }).to_string())
            }))
        });
        let mut http = http1::Builder::new();
        // A connection that fails is the client's loss alone.
        let _ = http.timer(TokioTimer::new()).serve_connection(TokioIo::new(socket), service).await;
    }

    async fn route(&self, request: Request<Incoming>) -> Result<Response, Refusal> {
        check_sender(request.headers())?;
        // The page's own files are no secret, and with them an old tab still shows its documents.
        let (folder, name) = request.uri().path().rsplit_once('/').unwrap_or_default();
        let is_reading = matches!(*request.method(), Method::GET | Method::HEAD);
        if let Some(asset) = assets::named(name).filter(|_| is_reading) {
            return Ok(respond(StatusCode::OK, asset.media_type, asset.bytes));
        }
        if !folder.strip_prefix('/').is_some_and(|guess| self.secret.is(guess)) {
            let message = "this is not the address that `lexgen play` printed when it last started";
            return Err(refuse(StatusCode::FORBIDDEN, message));
        }
        let conflict = |message| refuse(StatusCode::CONFLICT, message);
        let answer = match (request.method(), name, &self.file) {
            (&Method::POST, "job", _) => {
                let mut job = read_json(request).await?;
                // In JSON a line break is only ever white space.
                job.iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b' ');
                let answer = self.workers.ask(&job).await;
                answer.map_err(|message| refuse(StatusCode::SERVICE_UNAVAILABLE, message))?
            }
            (&Method::GET, "file", file) => {
                let content = file.as_ref().map(NamedFile::read).transpose().map_err(conflict)?;
                json!({ "file": content }).to_string().into()
            }
            (&Method::PUT, "file", Some(file)) => {
                let save = serde_json::from_slice(&read_json(request).await?)
                    .map_err(|error| refuse(StatusCode::BAD_REQUEST, error.to_string()))?;
                json!({ "version": file.save(&save).map_err(conflict)? }).to_string().into()
            }
            _ => return Err(refuse(StatusCode::NOT_FOUND, "nothing is here")),
        };
        Ok(respond(StatusCode::OK, JSON, answer))
    }
}

/// Any site that the user visits can send requests here. A browser then gives the site's name: as
/// the origin, or as the host if the site has pointed its own name at the loopback address.
///
/// The port may be any, so that `ssh -L` works.
fn check_sender(headers: &HeaderMap) -> Result<(), Refusal> {
    let host = headers.get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    let name = match host.rsplit_once(':') {
        Some((name, port)) if port.parse::<u16>().is_ok() => name,
        _ => host,
    };
    if !["127.0.0.1", "localhost", "[::1]"].iter().any(|own| name.eq_ignore_ascii_case(own)) {
        return Err(refuse(StatusCode::FORBIDDEN, "the host must be 127.0.0.1 or localhost"));
    }
    if headers.get_all(header::ORIGIN).iter().any(|origin| *origin != format!("http://{host}")) {
        return Err(refuse(StatusCode::FORBIDDEN, "only the playground's own page may ask"));
    }
    Ok(())
}

/// Reads a body. One that is too long is read and dropped, since a client that is still sending
/// would miss the refusal.
async fn read_json(request: Request<Incoming>) -> Result<Vec<u8>, Refusal> {
    // No form can send this type, and a script of another origin has to ask first.
    let media_type = request.headers().get(header::CONTENT_TYPE);
    if !media_type.is_some_and(|value| value.as_bytes().starts_with(JSON.as_bytes())) {
        return Err(refuse(StatusCode::UNSUPPORTED_MEDIA_TYPE, format!("the body must be {JSON}")));
    }
    let mut body = request.into_body();
    let read = Limited::new(&mut body, limits::REQUEST_BYTES).collect();
    match tokio::time::timeout(limits::TIME, read).await {
        Ok(Ok(whole)) => Ok(whole.to_bytes().into()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => {
            let drain = async move { while let Some(Ok(_)) = body.frame().await {} };
            tokio::spawn(tokio::time::timeout(limits::TIME, drain));
            let limit = limits::REQUEST_BYTES >> 20;
            let message =
                format!("the request is longer than the playground's limit of {limit} MiB");
            Err(refuse(StatusCode::PAYLOAD_TOO_LARGE, message))
        }
        Ok(Err(error)) => Err(refuse(StatusCode::BAD_REQUEST, error.to_string())),
        Err(_) => Err(refuse(StatusCode::REQUEST_TIMEOUT, "the request did not arrive in time")),
    }
}

fn respond(status: StatusCode, media_type: &'static str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()));
    *response.status_mut() = status;
    for (name, value) in SAFETY_HEADERS.into_iter().chain([("content-type", media_type)]) {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}
