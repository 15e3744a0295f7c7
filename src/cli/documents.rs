//! The picture and the report, which `analyze`, `stress`, `buckle` and `size` write.

use std::path::{Path, PathBuf};

use sectio::{CaseStresses, Error, LoadCase, OutputFile, Picture, ReadOptions, Section, Show, Study};

use super::Console;
use super::failure::{Failure, Result};
use super::flags::FLAGS;

#[derive(clap::Args)]
pub struct DocumentArgs {
    /// Draw a picture; if the input is refused, draw the fault
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// What the picture shows. One of warping, mohr, interaction, thermal_break, or with loads sigma, tau, tau_x, tau_y,
    /// von_mises, s1, s3; and any of flow, mesh, plastic, kern, extrusion
    #[arg(long, value_name = "FIELD,…", value_delimiter = ',', requires = "svg", value_parser = str::parse::<Show>)]
    show: Vec<Show>,
    /// Write a report for a checking engineer, as one HTML file
    #[arg(long, value_name = "FILE.html")]
    pub report: Option<PathBuf>,
}

impl DocumentArgs {
    pub fn picture(&self) -> Picture {
        let mut picture = Picture::default();
        picture.show = self.show.clone();
        picture
    }

    /// As [`DocumentFiles::load`].
    pub fn load(
        &self,
        input: &Path,
        reading: &ReadOptions,
        cases: Option<&Path>,
        console: &Console,
    ) -> Result<Section> {
        self.picture().check()?;
        self.files().load(input, reading, cases, console)
    }

    /// The picture shows the governing case.
    pub fn write(&self, study: &Study, stresses: Option<&CaseStresses>) -> Result<()> {
        let mut picture = self.picture();
        let governing = stresses.and_then(|stresses| stresses.cases().nth(stresses.governing()));
        picture.case = governing.map(|(name, case)| LoadCase::new(name, case.loads));
        picture.other_loads = stresses.map(CaseStresses::other_loads).unwrap_or_default();
        self.files().write(study.section(), || study.svg(&picture), || study.report(stresses))
    }

    pub fn files(&self) -> DocumentFiles<'_> {
        DocumentFiles { svg: self.svg.as_deref(), report: self.report.as_deref() }
    }
}

/// Where the picture and the report go, if they are wanted.
pub struct DocumentFiles<'a> {
    pub svg: Option<&'a Path>,
    pub report: Option<&'a Path>,
}

impl DocumentFiles<'_> {
    /// Reads the input, and draws the fault if it is refused. `cases` is another file that must not be written over.
    pub fn load(
        &self,
        input: &Path,
        reading: &ReadOptions,
        cases: Option<&Path>,
        console: &Console,
    ) -> Result<Section> {
        let absolute = |path: Option<&Path>| path.and_then(|path| std::path::absolute(path).ok());
        if self.svg.is_some() && absolute(self.svg) == absolute(self.report) {
            return Err(Failure::usage("--svg and --report name the same file; give each its own"));
        }
        self.outputs(&[input].into_iter().chain(cases).map(PathBuf::from).collect::<Vec<_>>())?;
        refuse_misnamed(self.svg, "--svg", "svg")?;
        refuse_misnamed(self.report, "--report", "html")?;
        let section = Section::read(input, reading).inspect_err(|error| self.draw_fault(error, input, console))?;
        self.outputs(&section.files())?;
        Ok(section)
    }

    /// The picture's file and the report's, neither of which may be an input.
    fn outputs(&self, inputs: &[PathBuf]) -> Result<[Option<OutputFile>; 2]> {
        let output = |path: Option<&Path>| path.map(|path| OutputFile::new(path, inputs)).transpose();
        Ok([output(self.svg)?, output(self.report)?])
    }

    fn draw_fault(&self, error: &Error, input: &Path, console: &Console) {
        let Ok([Some(output), _]) = self.outputs(&[]) else { return };
        let Some(picture) = error.clone().worded(FLAGS).to_svg() else { return };
        let shown = output.path().display();
        if may_include_files(input) && output.is_foreign() {
            let note =
                format!("note: {shown} may be an input, and was left as it is; give --svg a new name to see the fault");
            return console.remark(&note);
        }
        match output.write(picture) {
            Ok(()) => console.remark(&format!("note: {shown} marks the fault")),
            Err(failure) => console.remark(&format!("error: {failure}")),
        }
    }

    /// Both are made before either is written.
    pub fn write(
        &self,
        section: &Section,
        picture: impl FnOnce() -> sectio::Result<String>,
        report: impl FnOnce() -> sectio::Result<String>,
    ) -> Result<()> {
        let [picture_file, report_file] = self.outputs(&section.files())?;
        let mut documents = Vec::new();
        if let Some(file) = picture_file {
            documents.push((file, picture()?));
        }
        if let Some(file) = report_file {
            documents.push((file, report()?));
        }
        for (file, text) in documents {
            file.write(text)?;
        }
        Ok(())
    }
}

/// With the arguments in the wrong order, an output would replace somebody's drawing.
pub fn refuse_misnamed(path: Option<&Path>, flag: &str, own: &str) -> Result<()> {
    let Some(path) = path.filter(|path| !is_named_as(path, &[own])) else { return Ok(()) };
    if is_named_as(path, sectio::INPUT_EXTENSIONS) || is_named_as(path, &["png", "jpg", "jpeg", "pdf", "xlsx"]) {
        let shown = path.display();
        return Err(Failure::usage(format!(
            "{shown}: {flag} writes another format than this name says; end it in .{own}"
        )));
    }
    Ok(())
}

/// Which files a refused input includes is not known, so then only an earlier picture is safe to replace.
pub fn may_include_files(input: &Path) -> bool {
    !is_named_as(input, sectio::INPUT_EXTENSIONS) || is_named_as(input, &["toml", "json"])
}

pub fn is_named_as(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}
