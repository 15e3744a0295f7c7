//! The calls under `/api/`. Each takes JSON that says all there is to know, so the server only remembers to save time.

mod about;
mod buckling;
mod choices;
mod document;
mod downloads;
mod library;
mod loading;
mod notice;
mod recipe;
mod section;
mod stress;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use choices::Choice;
pub use choices::choices_of;
use hyper::StatusCode;
use notice::Notice;
use sectio::{Error, Study};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;
use sha2::{Digest, Sha256};

use super::recent::Recent;
use super::reply::{self, Rejection, Reply};

pub const UPLOAD_BYTES: usize = 64 << 20;
/// The page sends a file again if it has been forgotten.
const KEPT_UPLOAD_BYTES: usize = 4 * UPLOAD_BYTES;
/// What a small upload counts for, which bounds their number.
const LEAST_UPLOAD_BYTES: usize = 64 << 10;
const KEPT_STUDIES: usize = 4;
const KEPT_REPORTS: usize = 8;
/// That of a main thread, which the limits on nesting in inputs were chosen for.
const STACK_BYTES: usize = 8 << 20;

/// What the command line asked to open. It is the only file on disk that the page can have read.
pub struct Given {
    pub input: PathBuf,
    pub choices: Vec<Choice>,
}

pub struct Workbench {
    given: Option<Given>,
    threads: usize,
    uploads: Recent<Arc<[u8]>>,
    studies: Recent<Arc<Study>>,
    reports: Recent<String>,
}

/// One call while it runs.
struct Call<'a> {
    workbench: &'a Workbench,
    cancelled: &'a AtomicBool,
}

/// Why a call ended early.
enum Stop {
    /// The input or an option is at fault, and the page shows why.
    Refused(Notice),
    Rejected(Rejection),
}

type Answer<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(Notice::of_error(&error))
    }
}

impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

impl Workbench {
    pub fn new(given: Option<Given>, threads: usize) -> Self {
        Self {
            given,
            threads,
            uploads: Recent::new(KEPT_UPLOAD_BYTES),
            studies: Recent::new(KEPT_STUDIES),
            reports: Recent::new(KEPT_REPORTS),
        }
    }

    /// Each call has a pool of its own, so that one that is long or abandoned holds up no other.
    pub fn answer(&self, name: &str, body: &[u8], cancelled: &AtomicBool) -> Result<Reply, Rejection> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).stack_size(STACK_BYTES).build();
        let call = Call { workbench: self, cancelled };
        match pool.map_err(Rejection::internal)?.install(|| call.dispatch(name, body)) {
            Ok(reply) => Ok(reply),
            Err(Stop::Refused(notice)) => reply::json(&json!({ "refusal": notice })),
            Err(Stop::Rejected(rejection)) => Err(rejection),
        }
    }

    pub fn report(&self, id: &str) -> Option<String> {
        self.reports.get(id)
    }

    /// A file is known by its checksum, so it keeps its id when the server is started again.
    fn upload(&self, bytes: &[u8]) -> Result<Reply, Rejection> {
        let id: String = Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
        self.uploads.insert(id.clone(), bytes.into(), bytes.len().max(LEAST_UPLOAD_BYTES));
        reply::json(&json!({ "id": id }))
    }
}

impl Call<'_> {
    fn dispatch(&self, name: &str, body: &[u8]) -> Answer<Reply> {
        self.stop_if_cancelled()?;
        match name {
            "about" => Ok(reply::json(&about::about(self.workbench))?),
            "upload" => Ok(self.workbench.upload(body)?),
            "library" => Ok(reply::json(&library::library()?)?),
            "catalog" => self.run(library::search, body),
            "inspect" => self.run(section::inspect, body),
            "solve" => self.run(section::solve, body),
            "mesh" => self.run(stress::mesh, body),
            "stress" => self.run(stress::stress, body),
            "buckle" => self.run(buckling::buckle, body),
            "mode" => self.run(buckling::mode, body),
            "download" => self.run(downloads::download, body),
            _ => Err(Rejection::not_found().into()),
        }
    }

    fn run<Q: DeserializeOwned, A: Serialize>(&self, handler: fn(&Self, Q) -> Answer<A>, body: &[u8]) -> Answer<Reply> {
        let question = serde_json::from_slice(body).map_err(Rejection::bad_request)?;
        Ok(reply::json(&handler(self, question)?)?)
    }

    /// A stage cannot be broken off, so this is asked between the stages.
    fn stop_if_cancelled(&self) -> Answer<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Rejection::new(StatusCode::REQUEST_TIMEOUT, "the call was cancelled").into());
        }
        Ok(())
    }
}
