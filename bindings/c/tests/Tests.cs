using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Lairmind;

static class Tests
{
    static void Expect(bool holds, string what)
    {
        if (!holds) throw new Exception($"It is not so that {what}.");
    }

    static void PlayScriptedGame(string folder)
    {
        var script = File.ReadAllLines($"{folder}/script.txt").Select(line => line.Split(' ')).ToArray();
        var rows = script.TakeWhile(words => words[0] == "row").Select(words => words[1]).ToArray();
        var cells = string.Concat(rows).Select(glyph => (byte)(1 + "#+".IndexOf(glyph))).ToArray();
        var bestiary = Bestiary.Parse(File.ReadAllText($"{folder}/kinds.toml"), capabilities: "spells");
        var told = new List<string>();
        Lair lair = null;
        var last = new Intent();
        foreach (string[] words in script.Skip(rows.Length))
        {
            Func<int, int> n = index => int.Parse(words[index]);
            Func<int, uint> id = index => uint.Parse(words[index]);
            var intents = new Intent[0];
            switch (words[0])
            {
                case "start": lair = new Lair(bestiary, rows[0].Length, rows.Length, cells, "floor, wall, closed_door", seed: id(1)); break;
                case "place": lair.Place(id(1), words[2], n(3), n(4), n(5), n(6)); break;
                case "hurt": lair.Place(id(1), words[2], lair.State(id(1)).X, lair.State(id(1)).Y, n(3), hurtBy: id(4)); break;
                case "turn": intents = lair.Turn(id(1)); break;
                case "all": intents = lair.TurnAll(); break;
                case "refuse": lair.Refuse(last); break;
                case "tile": lair.SetTile(n(1), n(2), words[3]); break;
                case "noise": lair.Noise(n(1), n(2), id(3)); break;
                case "tame": lair.Tame(id(1), id(2)); break;
                case "remove": lair.Remove(id(1)); break;
                case "reload": lair = Lair.Restore(lair.Save()); GC.Collect(); break;
                default: throw new Exception($"unknown line {words[0]}");
            }
            foreach (Intent it in intents)
            {
                string kind = Regex.Replace(it.Kind.ToString(), "(.)([A-Z])", "$1_$2").ToLowerInvariant();
                told.Add($"{it.Who} {kind} {it.X} {it.Y} {it.Dx} {it.Dy} {it.Target} {it.Amount} {(it.Name == 0 ? "-" : lair.NameOf(it))}");
                last = it;
            }
        }
        Expect(told.SequenceEqual(File.ReadAllLines($"{folder}/intents.txt")), "the scripted game gives the intents that Rust does");
    }

    static void CheckLongAnswersAndMistakes()
    {
        var lair = new Lair(Bestiary.Parse("player = [{ name = 'hero' }]\nmonster = [{ name = 'orc' }]"), 9, 24, (x, y) => true);
        var time = new Sureal();
        lair.Place(99, "hero", 0, 5);
        time.Join(99, 0, 0, 5);
        for (uint id = 1; id <= 12; id++)
        {
            lair.Place(id, "orc", 8, 2 * (int)id - 2);
            time.PlaceFollower(id, 0, 8, 2 * (int)id - 2);
        }
        Expect(lair.TurnAll().Count(it => it.X - it.Dx == 8) == 12, "a long answer is whole, and is of one turn");
        Call call;
        uint ticks;
        Expect(time.Input(99, 5, 0) == Receipt.Queued && time.Poll(0, out call) && call.Command == 5, "a command comes back");
        Expect(time.Moved(99, 0, 0, 5, out ticks).Length == 12 && ticks > 0 && time.Deadline() == null, "a move gives time to all");
        string message = "";
        try { lair.Place(1, "ørc", 0, 0); } catch (LairmindException error) { message = error.Message; }
        Expect(message.Contains("`ørc`"), "a mistake names its cause");
    }

    static void Main(string[] arguments)
    {
        Marshal.PrelinkAll(typeof(Native));
        PlayScriptedGame(arguments[0]);
        CheckLongAnswersAndMistakes();
    }
}
