// Draws the cells that the server sends, and sends back keys. Everything shown is set as text, never as markup.

/** @typedef {[x: number, y: number, text: string, colour: number, marks: number, background?: number]} Run */
/** @typedef {{name?: string, password?: string, token?: string, watch?: string}} Login */
/** @typedef {{size?: [number, number], runs?: Run[], name?: string, token?: string, farewell?: string, retry?: boolean, logout?: boolean}} News */

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const [form, game, screen, notice, typing] = ["login", "game", "screen", "notice", "typing"].map(element);
const NAMED_KEYS = /^(Arrow\w+|Page\w+|Home|End|Enter|Tab|Escape|Backspace)$/;
const WAYS = { "↖": "y", "↑": "k", "↗": "u", "←": "h", "·": ".", "→": "l", "↙": "b", "↓": "j", "↘": "n" };
const DEEDS = {
  fight: "Tab", explore: "o", get: "g", pack: "i", fire: "f", cast: "m", look: "x", rest: "R",
  down: ">", up: "<", chat: '"', help: "?", party: "'", who: "W", pay: "p", throw: "t", wait: ".", save: "S", Esc: "Escape", Enter: "Enter",
};

const wishes = new URLSearchParams(location.search);

/** @type {HTMLElement[][]} */
let cells = [];
/** @type {WebSocket | undefined} */
let socket;
let failures = 0;

/** @param {number} index One of a terminal's 256 colours above the first 16, or 2^24 plus red, green and blue. */
function colour(index) {
  if (index < 0) return "#e4e4e4";
  if (index > 255) return `#${index.toString(16).slice(1)}`;
  const cube = [36, 6, 1].map((step) => Math.floor((index - 16) / step) % 6).map((level) => (level ? 55 + 40 * level : 0));
  return `rgb(${index >= 232 ? Array(3).fill(10 * index - 2312) : cube})`;
}

/** @returns {[number, number]} The columns and rows that fit. */
function measure() {
  const probe = screen.appendChild(document.createElement("span"));
  const { width, height } = probe.getBoundingClientRect();
  probe.remove();
  return [Math.floor(screen.clientWidth / width) || 80, Math.floor(screen.clientHeight / height) || 24];
}

/** @param {News} news */
function draw({ size, runs = [] }) {
  if (size) {
    screen.replaceChildren();
    cells = Array.from({ length: size[1] }, () => {
      const row = screen.appendChild(document.createElement("div"));
      return Array.from({ length: size[0] }, () => Object.assign(row.appendChild(document.createElement("span")), { textContent: " " }));
    });
  }
  for (const [x, y, text, index, marks, behind] of runs) {
    const [color, background] = marks & 8 ? ["#14151a", colour(index)] : [colour(index), behind === undefined ? "" : colour(behind)];
    const style = { color, background, fontWeight: marks & 1 ? "bold" : "", textDecoration: marks & 4 ? "underline" : "" };
    // A square cell covers the one after it.
    const [className, stretch] = marks & 16 ? ["square", 2] : ["", 1];
    [...text].forEach((textContent, offset) => {
      Object.assign(Object.assign(cells[y][x + stretch * offset], { textContent, className }).style, style);
    });
  }
}

/** @param {object} message */
function send(message) {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

/** @param {string} why */
function showForm(why) {
  [form.hidden, game.hidden, notice.textContent] = [false, true, why];
}

/** @param {Login} login */
function connect(login) {
  [form.hidden, game.hidden] = [true, false];
  const line = (socket = new WebSocket(new URL("socket", location.href.replace(/^http/, "ws"))));
  let [isOver, isIn] = [false, false];
  line.onopen = () => send({ ...login, party: wishes.get("party"), size: measure(), rich: true });
  line.onmessage = ({ data }) => {
    const news = /** @type {News} */ (JSON.parse(data));
    if (news.name) {
      login = news.token ? { name: news.name, token: news.token } : login;
      if (login.token) localStorage.setItem("login", JSON.stringify(login));
    }
    if (news.name || (news.runs && !isIn)) [failures, notice.textContent, isIn] = [0, "", true];
    isOver = news.retry === false;
    // One who is only displaced by another tab stays remembered, for that tab's sake.
    if (isOver && login.token && (news.logout || !isIn)) localStorage.removeItem("login");
    if (isOver) showForm(news.farewell ?? "");
    draw(news);
  };
  line.onclose = () => {
    if (isOver) return;
    if (!login.token) return showForm(isIn ? "The connection is lost." : "The server did not answer, or refused this page. Its log says which.");
    notice.textContent = "The connection is lost, and your hero is saved. Trying again…";
    setTimeout(() => connect(login), Math.min(500 * 2 ** failures++, 8000));
  };
}

/** @param {HTMLElement} parent @param {Record<string, string>} keys */
function addButtons(parent, keys) {
  for (const [textContent, key] of Object.entries(keys)) {
    parent.append(Object.assign(document.createElement("button"), { textContent, onclick: () => send({ key }) }));
  }
}

form.onsubmit = (/** @type {Event} */ event) => {
  event.preventDefault();
  connect({ name: element("name").value.trim(), password: element("password").value });
  element("password").value = "";
};
document.onkeydown = (event) => {
  const isText = [...event.key].length === 1;
  const isShortcut = event.metaKey || event.ctrlKey !== event.altKey;
  if (game.hidden || isShortcut || !(isText || NAMED_KEYS.test(event.key))) return;
  event.preventDefault();
  send({ key: event.key });
};
// A phone's keyboard names no keys, and only changes the text.
typing.oninput = () => {
  [...typing.value].forEach((key) => send({ key }));
  typing.value = "";
};
screen.onclick = (/** @type {Event} */ { target }) => {
  const y = cells.findIndex((row) => row.some((cell) => cell === target));
  if (y < 0) return;
  const choice = /^ {0,2}([a-zA-Z1-4]) {2}\w+ /.exec(cells[y].map((cell) => cell.textContent).join(""));
  send(choice ? { key: choice[1] } : { click: [cells[y].findIndex((cell) => cell === target), y] });
};
window.onresize = () => send({ size: measure() });
addButtons(element("ways"), WAYS);
addButtons(element("deeds"), DEEDS);

element("watch").onclick = () => connect({ watch: "" });

const [remembered, watch] = [localStorage.getItem("login"), wishes.get("watch")];
if (watch !== null) connect({ watch });
else if (remembered) connect(JSON.parse(remembered));
