//! The files of the page, which are built into the program.

use super::reply::{self, Reply};

macro_rules! page_files {
    ($($path:literal,)+) => { &[$(($path, include_str!(concat!("page/", $path))),)+] };
}

/// A test holds this list against the folder.
const FILES: &[(&str, &str)] = page_files![
    "core/choices.js",
    "core/dom.js",
    "core/format.js",
    "core/history.js",
    "core/store.js",
    "core/text.js",
    "core/types.js",
    "icon.svg",
    "index.html",
    "main.js",
    "panels/batch.js",
    "panels/buckling.js",
    "panels/choose.js",
    "panels/controls.js",
    "panels/curve.js",
    "panels/glossary.js",
    "panels/header.js",
    "panels/icons.js",
    "panels/loads.js",
    "panels/measurement.js",
    "panels/notices.js",
    "panels/properties.js",
    "panels/reading.js",
    "panels/results.js",
    "panels/shape.js",
    "panels/solid.js",
    "panels/start.js",
    "panels/status.js",
    "panels/stress.js",
    "panels/takeaway.js",
    "panels/toolbar.js",
    "panels/unanswered.js",
    "panels/values.js",
    "panels/wording.js",
    "shortcuts.js",
    "stage/camera.js",
    "stage/contours.js",
    "stage/field.js",
    "stage/geometry.js",
    "stage/gestures.js",
    "stage/marks.js",
    "stage/paper.js",
    "stage/pen.js",
    "stage/readout.js",
    "stage/scene.js",
    "stage/snap.js",
    "stage/stage.js",
    "stage/tools.js",
    "style/batch.css",
    "style/choose.css",
    "style/controls.css",
    "style/curve.css",
    "style/layout.css",
    "style/results.css",
    "style/stage.css",
    "style/start.css",
    "style/theme.css",
    "work/buckling.js",
    "work/comparing.js",
    "work/jobs.js",
    "work/opening.js",
    "work/saving.js",
    "work/server.js",
    "work/solving.js",
    "work/stressing.js",
];

pub fn find(path: &str) -> Option<Reply> {
    let name = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
    let (_, text) = FILES.iter().find(|(known, _)| *known == name)?;
    let media_type = match name.rsplit_once('.')?.1 {
        "html" => reply::HTML,
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => return None,
    };
    Some(reply::file(media_type, *text))
}
