namespace Workforce.Search;

/// <summary>Releases and hires until each pool has a given number employed, such as the count relaxation's.</summary>
internal static class Restaffing
{
    public const string Name = "counts to rows";

    public static void Run(Workbench bench, int[] hiresByCrew)
    {
        var move = new Move(bench.Model);
        Staff staff = bench.Roster.Staff;
        foreach (Crew crew in bench.Model.Optional)
        {
            foreach (int worker in crew.Members.Where(staff.Employs).Skip(hiresByCrew[crew.Index]).ToArray())
            {
                move.Clear();
                Release.Write(bench, move, worker);
                bench.Roster.Evaluate(move);
                bench.Roster.Apply(move);
            }
        }

        foreach (Crew crew in bench.Model.Optional)
        {
            for (int lacking = hiresByCrew[crew.Index] - crew.Members.Count(staff.Employs); lacking > 0 && !bench.Clock.IsOver; lacking--)
            {
                move.Clear();
                if (Hire.Write(bench, move, staff.FreeMember(crew)))
                {
                    bench.Roster.Evaluate(move);
                    bench.Roster.Apply(move);
                }
            }
        }
    }
}
