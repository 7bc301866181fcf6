//! The requests and notifications of the protocol.

use crate::document::Document;
use crate::highlight;
use example_languages::python::{TokenChunks, TokenUnit};
use lsp_server::{ErrorCode, Notification, Request, Response, ResponseError};
use lsp_types as lsp;
use serde_json::{Value, from_value, json};
use std::collections::HashMap;

pub struct Server {
    phase: Phase,
    unit: TokenUnit,
    /// By URI.
    open: HashMap<String, Open>,
    /// How many lists of semantic tokens were sent, which gives each an id of its own.
    results: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Open {
    document: Document,
    /// What the client has, and the next delta starts from.
    sent: lsp::SemanticTokens,
}

/// Why a message is refused.
struct Refusal(ResponseError);

impl Refusal {
    fn new(code: ErrorCode, message: impl ToString) -> Self {
        Self(ResponseError { code: code as i32, message: message.to_string(), data: None })
    }
}

/// Whatever else can fail does so for its parameters.
impl<Reason: ToString> From<Reason> for Refusal {
    fn from(reason: Reason) -> Self {
        Self::new(ErrorCode::InvalidParams, reason)
    }
}

impl Default for Server {
    fn default() -> Self {
        Self { phase: Phase::Starting, unit: TokenUnit::Utf16, open: HashMap::new(), results: 0 }
    }
}

impl Server {
    pub fn is_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    pub fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        Response { id, response_result: self.result(&method, params).map_err(|refusal| refusal.0) }
    }

    /// Gives the notification to send in return. None can be answered with an error, so the user is
    /// shown one instead.
    pub fn notice(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Option<Notification> {
        if self.phase != Phase::Running {
            return None;
        }
        match self.sync(&method, params) {
            Ok(diagnostics) => {
                Some(Notification::new("textDocument/publishDiagnostics".into(), diagnostics?))
            }
            Err(Refusal(error)) => {
                let message = format!("{method} was refused: {}", error.message);
                let params = lsp::ShowMessageParams { typ: lsp::MessageType::ERROR, message };
                Some(Notification::new("window/showMessage".into(), params))
            }
        }
    }

    fn result(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        match (self.phase, method) {
            (Phase::Starting, "initialize") => Ok(self.initialize(&params)),
            (Phase::Starting, _) => {
                Err(Refusal::new(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::ShutDown, _) | (_, "initialize") => Err(Refusal::new(
                ErrorCode::InvalidRequest,
                format!("it is too late for `{method}`"),
            )),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, "textDocument/semanticTokens/full") => {
                let params: lsp::SemanticTokensParams = from_value(params)?;
                self.all_tokens(&params.text_document.uri, None)
            }
            (_, "textDocument/semanticTokens/full/delta") => {
                let params: lsp::SemanticTokensDeltaParams = from_value(params)?;
                self.all_tokens(&params.text_document.uri, Some(params.previous_result_id))
            }
            (_, "textDocument/semanticTokens/range") => {
                let params: lsp::SemanticTokensRangeParams = from_value(params)?;
                let document = &self.find(&params.text_document.uri)?.document;
                let data = highlight::encode(document, document.text.span(params.range)?);
                Ok(json!(lsp::SemanticTokens { result_id: None, data }))
            }
            _ => Err(Refusal::new(ErrorCode::MethodNotFound, format!("there is no `{method}`"))),
        }
    }

    /// Takes the first unit of columns that the client offers.
    fn initialize(&mut self, params: &Value) -> Value {
        let offered = params["capabilities"]["general"]["positionEncodings"].as_array();
        let known = offered.into_iter().flatten().find_map(|name| match name.as_str()? {
            "utf-8" => Some((lsp::PositionEncodingKind::UTF8, TokenUnit::Byte)),
            "utf-16" => Some((lsp::PositionEncodingKind::UTF16, TokenUnit::Utf16)),
            "utf-32" => Some((lsp::PositionEncodingKind::UTF32, TokenUnit::Char)),
            _ => None,
        });
        let (encoding, unit) =
            known.unwrap_or((lsp::PositionEncodingKind::UTF16, TokenUnit::Utf16));
        self.unit = unit;
        self.phase = Phase::Running;

        let sync = lsp::TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        };
        let tokens = lsp::SemanticTokensOptions {
            legend: lsp::SemanticTokensLegend {
                token_types: highlight::LEGEND.into(),
                token_modifiers: Vec::new(),
            },
            range: Some(true),
            full: Some(lsp::SemanticTokensFullOptions::Delta { delta: Some(true) }),
            ..Default::default()
        };
        json!(lsp::InitializeResult {
            capabilities: lsp::ServerCapabilities {
                position_encoding: Some(encoding),
                text_document_sync: Some(sync.into()),
                semantic_tokens_provider: Some(tokens.into()),
                ..Default::default()
            },
            server_info: Some(lsp::ServerInfo {
                name: env!("CARGO_PKG_NAME").into(),
                version: None
            }),
        })
    }

    /// A delta if `previous` names what was last sent, and else the whole list.
    fn all_tokens(&mut self, uri: &lsp::Uri, previous: Option<String>) -> Result<Value, Refusal> {
        self.results += 1;
        let result_id = Some(self.results.to_string());
        let Open { document, sent } = self.find(uri)?;
        let data = highlight::encode(document, 0..document.text.len());
        let old =
            std::mem::replace(sent, lsp::SemanticTokens { result_id: result_id.clone(), data });
        if previous.is_none() || previous != old.result_id {
            return Ok(json!(sent));
        }
        let edits = highlight::delta(&old.data, &sent.data).into_iter().collect();
        Ok(json!(lsp::SemanticTokensDelta { result_id, edits }))
    }

    /// Follows the client's documents, and gives the diagnostics of the one that changed.
    fn sync(
        &mut self,
        method: &str,
        params: Value,
    ) -> Result<Option<lsp::PublishDiagnosticsParams>, Refusal> {
        let publish = lsp::PublishDiagnosticsParams::new;
        Ok(Some(match method {
            "textDocument/didOpen" => {
                let item = from_value::<lsp::DidOpenTextDocumentParams>(params)?.text_document;
                let document = Document::new(&item.text, self.unit);
                let diagnostics = document.diagnostics();
                self.open.insert(item.uri.to_string(), Open { document, sent: Default::default() });
                publish(item.uri, diagnostics, Some(item.version))
            }
            "textDocument/didChange" => {
                let params: lsp::DidChangeTextDocumentParams = from_value(params)?;
                let document = &mut self.find(&params.text_document.uri)?.document;
                params.content_changes.iter().try_for_each(|change| document.apply(change))?;
                let item = params.text_document;
                publish(item.uri, document.diagnostics(), Some(item.version))
            }
            "textDocument/didClose" => {
                let uri = from_value::<lsp::DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.open.remove(uri.as_str());
                publish(uri, Vec::new(), None)
            }
            _ => return Ok(None),
        }))
    }

    fn find(&mut self, uri: &lsp::Uri) -> Result<&mut Open, String> {
        self.open.get_mut(uri.as_str()).ok_or_else(|| format!("{} is not open", uri.as_str()))
    }
}
