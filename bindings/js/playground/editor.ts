import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { COLOURS } from "../../../crates/lairmind-inspect/web/viewer.js";
import type { Mark } from "./messages.js";

const colours = HighlightStyle.define([
  { tag: tags.string, color: "#a8d9a0" },
  { tag: tags.number, color: COLOURS.orange },
  { tag: tags.atom, color: COLOURS.yellow },
  { tag: tags.propertyName, color: "#8fc7ff" },
  { tag: tags.comment, color: "var(--dim)" },
]);

const theme = {
  "&": { height: "100%", fontSize: "13px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)" },
  ".cm-gutters": { background: "var(--panel)", border: "none", color: "#6d7286" },
  ".cm-activeLine": { background: "#ffffff08" },
};

export function makeEditor(parent: HTMLElement, onChange: () => void): EditorView {
  const extensions = [
    [lineNumbers(), lintGutter(), history(), drawSelection(), highlightActiveLine(), bracketMatching()],
    [StreamLanguage.define(toml), syntaxHighlighting(colours), EditorView.theme(theme, { dark: true })],
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ "aria-label": "The scenario's TOML" }),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ];
  return new EditorView({ parent, extensions });
}

export function setText(editor: EditorView, insert: string): void {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert }, selection: { anchor: 0 }, scrollIntoView: true });
}

export function setMarks(editor: EditorView, marks: Mark[], severity: "error" | "warning"): void {
  const within = (at: number) => Math.min(at, editor.state.doc.length);
  const placed = marks.filter(({ line }) => line).map(({ message, from, to }) => ({ message, severity, from: within(from), to: within(to) }));
  editor.dispatch(setDiagnostics(editor.state, placed));
}
