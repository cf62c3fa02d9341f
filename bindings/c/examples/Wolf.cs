using System;
using Lairmind;

static class Wolf
{
    const uint Me = 1, Fang = 2; // your own ids

    static void Main()
    {
        var bestiary = Bestiary.Parse(@"
            player = [{ name = 'hero' }]
            monster = [{ name = 'wolf', style = 'angband' }]");
        using (var lair = new Lair(bestiary, 5, 2, (x, y) => x != 2 || y != 1))
        {
            lair.Place(Me, "hero", 0, 1, hp: 30, maxHp: 30);
            lair.Place(Fang, "wolf", 4, 1, hp: 10, maxHp: 10);
            for (int turn = 0; turn < 4; turn++)
                foreach (Intent intent in lair.Turn(Fang))
                    Console.WriteLine($"{intent.Kind.ToString().ToLowerInvariant()} {intent.X} {intent.Y}");
        }
    }
}
