//! Errors that name the place and the cause.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::Source;

/// A stretch of a source, or nowhere for a value that no file gave.
#[derive(Clone, Default)]
pub struct Place(Option<(Arc<Source>, Range<usize>)>);

impl Place {
    /// These bytes of a source.
    pub fn new(source: &Arc<Source>, span: Range<usize>) -> Self {
        let text = source.text();
        Self(Some((source.clone(), text.floor_char_boundary(span.start)..text.ceil_char_boundary(span.end))))
    }

    /// The text written there.
    pub fn text(&self) -> &str {
        self.0.as_ref().map_or("", |(source, span)| &source.text()[span.clone()])
    }

    /// A part of this place, in bytes from its start.
    pub fn part(&self, part: Range<usize>) -> Self {
        match &self.0 {
            Some((source, span)) => Self::new(source, span.start + part.start..span.start + part.end),
            None => Self(None),
        }
    }

    /// The file's name.
    pub fn file(&self) -> Option<&str> {
        self.0.as_ref().map(|(source, _)| source.name())
    }

    /// An error about what is written here.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error(Box::new(Details { message: message.into(), place: self.clone(), file: None, help: None }))
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.as_ref().map(|(source, span)| (source.name(), span)).fmt(f)
    }
}

/// Bad input. It displays as the cause, the file and line, and what to do about it.
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    message: String,
    place: Place,
    file: Option<String>,
    help: Option<String>,
}

impl Error {
    /// An error that belongs to no file.
    pub fn new(message: impl Into<String>) -> Self {
        Place::default().error(message)
    }

    /// An error about a file as a whole.
    pub fn in_file(file: impl Into<String>, message: impl Into<String>) -> Self {
        let mut error = Self::new(message);
        error.0.file = Some(file.into());
        error
    }

    /// Adds advice.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// The cause alone.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line, counted from 1, if the error has one.
    pub fn line(&self) -> Option<usize> {
        let (source, span) = self.0.place.0.as_ref()?;
        Some(1 + source.text()[..span.start].matches('\n').count())
    }

    /// The name of the file that it is about, if any.
    pub fn file(&self) -> Option<&str> {
        self.0.place.file().or(self.0.file.as_deref())
    }

    /// The bytes of that file's text that are wrong, for an editor to mark.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.place.0.as_ref().map(|(_, span)| span.clone())
    }

    /// What to do about it, such as "did you mean `wolf`?".
    pub fn advice(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The same report, headed as a warning.
    pub fn as_warning(&self) -> String {
        self.render(Level::WARNING)
    }

    fn render(&self, level: Level<'static>) -> String {
        let details = &self.0;
        let title = match &details.file {
            Some(file) => format!("{file}: {}", details.message),
            None => details.message.clone(),
        };
        let snippet = details.place.0.as_ref().map(|(source, span)| {
            // A whole table would fill the screen; its first line says where it is.
            let end = source.text()[span.clone()].find('\n').map_or(span.end, |end| span.start + end);
            Snippet::source(source.text())
                .path(source.name())
                .annotation(AnnotationKind::Primary.span(span.start..end))
        });
        let help = details.help.as_ref().map(|help| Level::HELP.message(help));
        Renderer::plain().render(&[level.primary_title(title).elements(snippet).elements(help)])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.render(Level::ERROR))
    }
}

// `unwrap` and `fn main() -> Result` print this form, and their readers want the report.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

/// Finds the last of `known` that is `name`, in any letter case if none is exact.
///
/// The error calls the name an unknown `what` and suggests the nearest one.
pub fn lookup<'a>(
    what: &str,
    name: &str,
    place: &Place,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Result<usize, Error> {
    let last = |same: &dyn Fn(&str) -> bool| {
        known.clone().enumerate().filter(|(_, k)| same(k)).last().map(|(i, _)| i)
    };
    if let Some(index) = last(&|known| known == name) {
        return Ok(index);
    }
    let wanted = name.trim().to_lowercase();
    last(&|known| known.to_lowercase() == wanted).ok_or_else(|| {
        let wanted: String = wanted.chars().take(64).collect();
        let distance = |known: &&str| {
            let known = known.to_lowercase();
            let shares_a_part =
                wanted.len() > 2 && (known.contains(&wanted) || known.len() > 3 && wanted.contains(&known));
            strsim::osa_distance(&known, &wanted).min(if shares_a_part { 2 } else { usize::MAX })
        };
        let error = place.error(format!("unknown {what} `{name}`"));
        // A third of its letters may be wrong, and a name that holds the other is near whatever its length.
        let is_near = |known: &&str| {
            distance(known) <= (wanted.chars().count() / 3).max(1)
                || wanted.len() > 2 && distance(known) == 2 && known.contains(&wanted)
        };
        match known.clone().min_by_key(distance).filter(is_near) {
            Some(nearest) => error.help(format!("did you mean `{nearest}`?")),
            None if (1..=FEW).contains(&known.clone().count()) => {
                error.help(format!("it can be `{}`", known.clone().collect::<Vec<_>>().join("`, `")))
            }
            None => error,
        }
    })
}

/// With no near name and no more than this many, an error lists them all.
const FEW: usize = 12;
