namespace Workforce.Search;

/// <summary>Lets a hired pool worker go, in every season.</summary>
internal static class Release
{
    public static bool Propose(Workbench bench, Move move)
    {
        int worker = bench.RandomWorker();
        if (bench.Model.CrewOf[worker].IsOptional)
        {
            Write(bench, move, worker);
        }

        return !move.Edits.IsEmpty;
    }

    public static void Write(Workbench bench, Move move, int worker)
    {
        for (int season = 0; season < bench.Model.Seasons; season++)
        {
            move.Add(season, worker, 0, bench.Slots).Clear();
        }
    }
}
