//! What the page has open: an input, and the choices that were made on it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use hyper::StatusCode;
use sectio::{Sandbox, Study};
use serde::{Deserialize, Serialize};

use super::super::reply::Rejection;
use super::choices::Choice;
use super::recipe::Recipe;
use super::{Answer, Workbench, library};

#[derive(Serialize, Deserialize)]
pub struct Document {
    pub source: Source,
    pub choices: Vec<Choice>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Source {
    /// The input that the server was started with.
    Given {
        name: String,
    },
    /// A catalogue name or a library shape.
    Named {
        name: String,
    },
    Example {
        name: String,
    },
    /// `files` holds this one, and any that were dropped with a section file.
    Upload {
        name: String,
        files: Vec<Upload>,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Upload {
    name: String,
    id: String,
}

/// A source, ready to be read.
pub struct Input {
    pub path: PathBuf,
    /// `None` only for the input that the server was started with, which may include files on disk.
    pub sandbox: Option<Sandbox>,
}

impl Input {
    /// Its name without folder or extension, in letters that any file system takes.
    pub fn stem(&self) -> String {
        let whole = self.path.as_os_str();
        let name = if self.is_file() { self.path.file_stem().unwrap_or(whole) } else { whole };
        name.to_string_lossy().replace(|letter: char| !letter.is_alphanumeric() && !"_.".contains(letter), "-")
    }

    pub fn is_file(&self) -> bool {
        super::super::super::documents::is_named_as(&self.path, sectio::INPUT_EXTENSIONS)
    }
}

impl Workbench {
    pub(super) fn input(&self, source: &Source) -> Answer<Input> {
        let mut sandbox = Sandbox::default();
        let name = match source {
            Source::Given { name } => return self.given(name),
            Source::Named { name } => name,
            Source::Example { name } => {
                sandbox.insert(name, library::example_file(name).ok_or_else(Rejection::not_found)?);
                name
            }
            Source::Upload { name, files } => {
                for file in files {
                    sandbox.insert(&file.name, self.uploads.get(&file.id).ok_or_else(forgotten)?);
                }
                name
            }
        };
        Ok(Input { path: name.into(), sandbox: Some(sandbox) })
    }

    /// The name is only compared: a page may have outlived the server that it got it from.
    fn given(&self, name: &str) -> Answer<Input> {
        let given = self.given.as_ref().filter(|given| Path::new(name) == &*given.input.to_string_lossy());
        Ok(Input { path: given.ok_or_else(forgotten)?.input.clone(), sandbox: None })
    }

    pub(super) fn recipe(&self, document: &Document) -> Answer<Recipe> {
        Recipe::new(self.input(&document.source)?, &document.choices)
    }

    /// The study that the page was last shown for this document, or else a new one.
    pub(super) fn study(&self, document: &Document) -> Answer<Arc<Study>> {
        if let Some(study) = self.studies.get(&document.key()) {
            return Ok(study);
        }
        let recipe = self.recipe(document)?;
        let section = recipe.read()?;
        Ok(self.remember(document, Study::new(&section, &recipe.options)?))
    }

    pub(super) fn remember(&self, document: &Document, study: Study) -> Arc<Study> {
        let study = Arc::new(study);
        self.studies.insert(document.key(), study.clone(), 1);
        study
    }
}

impl Document {
    fn key(&self) -> String {
        serde_json::json!(self).to_string()
    }
}

fn forgotten() -> Rejection {
    Rejection::new(StatusCode::GONE, "the server does not have this file; drop it on the page, and your choices stay")
}
