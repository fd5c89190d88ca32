//! One HTML page that needs no other file. Whatever text it is given stays text.

use super::chart::Svg;
use std::fmt::Display;

/// The policy keeps a browser from running or fetching anything, whatever the page holds.
const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; }
body { max-width: 1100px; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.6em; }
h2 { font-size: 1.2em; margin-top: 1.8em; }
h1, p, td { overflow-wrap: anywhere; }
.pass, .fail { padding: .6em 1em; border-left: 5px solid; font-weight: 600; }
.pass { background: #dafbe1; border-color: #1a7f37; }
.fail { background: #ffebe9; border-color: #cf222e; }
table { border-collapse: collapse; margin: 1em 0; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: .25em 1.5em .25em 0; border-bottom: 1px solid #e3e6ea; }
pre { background: #f6f8fa; padding: .8em 1em; white-space: pre-wrap; overflow-wrap: anywhere; }
figure { margin: 1em 0; }
figcaption { color: #59636e; }
svg { max-width: 100%; height: auto; }
</style>
"#;

/// A page, written from top to bottom.
pub(crate) struct Page(String);

impl Page {
    pub(crate) fn new(title: impl Display) -> Page {
        let mut page = Page(HEAD.into());
        page.element("title", &title).element("h1", &title);
        page
    }

    /// A green or a red banner.
    pub(crate) fn verdict(&mut self, passed: bool, text: impl Display) -> &mut Page {
        let class = if passed { "pass" } else { "fail" };
        self.markup(&format!("<p class=\"{class}\">{}</p>\n", escape(text)))
    }

    pub(crate) fn heading(&mut self, text: impl Display) -> &mut Page {
        self.element("h2", text)
    }

    pub(crate) fn paragraph(&mut self, text: impl Display) -> &mut Page {
        self.element("p", text)
    }

    /// A command, or other text whose spaces and lines count.
    pub(crate) fn code(&mut self, text: impl Display) -> &mut Page {
        self.element("pre", text)
    }

    /// A table. With an empty `header` it has no header row.
    pub(crate) fn table<Row>(&mut self, header: &[&str], rows: impl IntoIterator<Item = Row>) -> &mut Page
    where
        Row: IntoIterator<Item: Display>,
    {
        self.markup("<table>\n");
        if !header.is_empty() {
            self.row("th", header);
        }
        for row in rows {
            self.row("td", row);
        }
        self.markup("</table>\n")
    }

    pub(crate) fn figure(&mut self, picture: &Svg, caption: impl Display) -> &mut Page {
        self.markup("<figure>\n").markup(picture.as_str()).element("figcaption", caption).markup("</figure>\n")
    }

    /// The page's HTML.
    pub(crate) fn finish(self) -> String {
        self.0 + "</html>\n"
    }

    fn row(&mut self, tag: &str, cells: impl IntoIterator<Item: Display>) {
        self.markup("<tr>");
        for cell in cells {
            self.element(tag, cell);
        }
        self.markup("</tr>\n");
    }

    fn element(&mut self, tag: &str, text: impl Display) -> &mut Page {
        self.markup(&format!("<{tag}>{}</{tag}>\n", escape(text)))
    }

    fn markup(&mut self, html: &str) -> &mut Page {
        self.0.push_str(html);
        self
    }
}

/// Text never goes into an attribute, so quotes can stay.
fn escape(text: impl Display) -> String {
    text.to_string().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
