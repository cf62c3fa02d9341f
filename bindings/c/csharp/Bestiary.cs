using System;
using static Lairmind.Native;

namespace Lairmind
{
    /// <summary>Every kind of monster and player that a game knows, the built-in ones too.</summary>
    public sealed class Bestiary : IDisposable
    {
        internal readonly Handle handle;

        Bestiary(IntPtr made) { handle = new Handle(made, lairmind_bestiary_free); }

        /// <summary>Reads TOML. <c>capabilities</c> lists what else your game has, such as "spells, items".</summary>
        public static Bestiary Parse(string toml, string name = null, string capabilities = null)
        {
            IntPtr made;
            Check(lairmind_bestiary_parse(toml, name, capabilities, out made));
            return new Bestiary(made);
        }

        public Kind Kind(string name)
        {
            Kind kind;
            Check(lairmind_bestiary_kind(handle, name, out kind));
            return kind;
        }

        /// <summary>What loaded but is probably a mistake.</summary>
        public string Warnings => Text((byte[] text, uint room, out uint count) => lairmind_bestiary_warnings(handle, text, room, out count));

        public void Dispose() => handle.Dispose();
    }
}
