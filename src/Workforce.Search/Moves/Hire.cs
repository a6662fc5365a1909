namespace Workforce.Search;

/// <summary>Takes on a pool worker, with the best row in every season.</summary>
internal static class Hire
{
    public static bool Propose(Workbench bench, Move move, int leaver = -1)
    {
        Crew[] crews = bench.Model.Optional;
        int worker = crews.Length == 0 ? -1 : bench.Roster.Staff.FreeMember(crews[bench.Random.Next(crews.Length)]);
        return worker >= 0 && Write(bench, move, worker, leaver);
    }

    /// <summary>Adds whole rows for a worker who is not employed, priced as if <paramref name="leaver"/> had gone. False if none was found.</summary>
    public static bool Write(Workbench bench, Move move, int worker, int leaver = -1)
    {
        Crew crew = bench.Model.CrewOf[worker];
        for (int season = 0; season < crew.Rows.Length && !bench.Hopeless.ContainsKey(crew.Index); season++)
        {
            bench.PriceRow(worker, crew.Rows[season].Space, leaver);
            if (bench.Program.Solve(crew.Rows[season].Space, bench.Prices, RowEffort.Quick, move.Add(season, worker, 0, bench.Slots)) is { Found: false } result)
            {
                bench.Hopeless[crew.Index] = double.IsPositiveInfinity(result.Bound);
            }
        }

        return !bench.Hopeless.ContainsKey(crew.Index);
    }
}
