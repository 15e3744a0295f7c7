//! The call for what is taken away: the report, pictures, solver cards and the cleaned outline.

use sectio::{ExportFormat, ExportOptions, Options, Picture, Study};
use serde::{Deserialize, Serialize};

use super::super::guard::secret;
use super::super::reply::Rejection;
use super::document::Document;
use super::notice::Notice;
use super::stress::Loading;
use super::{Answer, Call};

#[derive(Deserialize)]
pub struct Question {
    document: Document,
    item: Item,
    /// For a report or a picture with stresses.
    loading: Option<Loading>,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Item {
    Report,
    Picture {
        show: Vec<String>,
    },
    Export {
        format: String,
        #[serde(default)]
        tcl: bool,
    },
}

#[derive(Default, Serialize)]
pub struct Download {
    text: String,
    /// What it had to assume, beyond the section's own warnings.
    warnings: Vec<Notice>,
    /// Where a report can be opened for printing.
    address: Option<String>,
}

pub fn download(call: &Call, Question { document, item, loading }: Question) -> Answer<Download> {
    let study = call.study(&document)?;
    let options = call.recipe(&document)?.options;
    match item {
        Item::Report => report(call, &study, &options, loading),
        Item::Picture { show } => {
            let mut picture = Picture::default();
            picture.show = show.iter().map(|name| name.parse()).collect::<sectio::Result<_>>()?;
            picture.case = loading.as_ref().map(|loading| loading.loads(study.section()).into());
            let text = match loading {
                Some(loading) => loading.solve(study.section(), &options)?.0.svg(&picture)?,
                None => study.svg(&picture)?,
            };
            Ok(Download { text, ..Download::default() })
        }
        Item::Export { format, tcl } => {
            let mut export = ExportOptions::from(format.parse::<ExportFormat>()?);
            export.tcl = tcl;
            let mut exported = study.export(export)?;
            exported.warnings.retain(|warning| !study.analysis().warnings.contains(warning));
            Ok(Download { text: exported.text, warnings: Notice::of_warnings(&exported.warnings), address: None })
        }
    }
}

/// A tab cannot send the token, so the report is kept under a secret of its own.
fn report(call: &Call, study: &Study, options: &Options, loading: Option<Loading>) -> Answer<Download> {
    let text = match loading {
        Some(loading) => {
            let (study, stresses) = loading.solve(study.section(), options)?;
            study.report(Some(&stresses))?
        }
        None => study.report(None)?,
    };
    let id = secret().map_err(Rejection::internal)?;
    call.workbench.reports.insert(id.clone(), text.clone(), 1);
    Ok(Download { text, warnings: Vec::new(), address: Some(format!("/report/{id}")) })
}
