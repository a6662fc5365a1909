using System.Text;
using Google.OrTools.Sat;
using Google.Protobuf;
using Workforce.Core;
using Workforce.Exact.Isolation;
using Workforce.Exact.Linear;
using Workforce.Exact.Modelling;

namespace Workforce.Exact.Export;

internal enum ModelFormat
{
    /// <summary>Free MPS.</summary>
    Mps,

    /// <summary>CPLEX LP.</summary>
    Lp,

    /// <summary>CP-SAT's CpModelProto, with the start inside it as a hint.</summary>
    Pb,
}

/// <summary>The direct model as files for other solvers. Its objective is the roster's total cost.</summary>
internal static class ModelExport
{
    /// <summary>The format that a path's ending names, in any letter case.</summary>
    public static ModelFormat? FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".MPS" => ModelFormat.Mps,
            ".LP" => ModelFormat.Lp,
            ".PB" => ModelFormat.Pb,
            _ => null,
        };

    /// <summary>The files of <see cref="Create"/> with their paths. The model comes first, at the very path that was asked for.</summary>
    public static IReadOnlyList<(string Path, Action<Stream> Write)> At(string path, Problem problem, Roster? start)
    {
        ModelFormat format = FormatOf(path)
            ?? throw new ArgumentException("Name a file that ends in .mps, .lp or .pb.", nameof(path));
        string stem = Path.ChangeExtension(path, null);
        return
        [
            .. Create(problem, start, format)
                .Select((file, place) => (place == 0 ? path : stem + file.Suffix, file.Write)),
        ];
    }

    /// <summary>The model, and then the start in each solver's format. A suffix takes the place of the model file's extension.</summary>
    /// <exception cref="InputException">The model is too large, or the start breaks a rule.</exception>
    public static IReadOnlyList<(string Suffix, Action<Stream> Write)> Create(
        Problem problem,
        Roster? start,
        ModelFormat format
    )
    {
        var model = new NamedModel(
            problem,
            Build(problem, start, inOrder: true, forCpSat: format == ModelFormat.Pb),
            start is not null
        );
        if (format == ModelFormat.Pb)
        {
            return [(".pb", stream => WriteProto(model, stream))];
        }

        (string, Action<Stream>) file =
            format == ModelFormat.Mps ? (".mps", Text(model, MpsFile.Write)) : (".lp", Text(model, LpFile.Write));
        return start is null
            ? [file]
            :
            [
                file,
                (".sol", Text(model, StartFiles.WriteMiplib)),
                (".mst", Text(model, StartFiles.WriteGurobi)),
                (".cplex.mst", Text(model, StartFiles.WriteCplex)),
            ];
    }

    /// <exception cref="InputException">The model is too large, or the start breaks a rule.</exception>
    public static RosterModel Build(Problem problem, Roster? start, bool inOrder, bool forCpSat = false)
    {
        if (start is not null && Checker.Assess(problem, start).Broken is [var breach, ..])
        {
            throw new InputException(
                Source.None,
                $"The start roster breaks {breach.Rule}: {(breach.Worker is null ? "" : $"{breach.Worker} ")}{breach.Reason}.",
                "Start from a roster that keeps every rule, such as one that solve wrote; check lists every broken rule."
            );
        }

        try
        {
            ModelSize.ThrowIfHopeless(problem);
            return RosterModel.Direct(problem, start, Deadline.Never, inOrder, forCpSat ? Tables.Whole : Tables.Exact);
        }
        catch (ModelTooLargeException error)
        {
            throw new InputException(
                Source.None,
                $"{error.Message} That is too large to export.",
                "Export fewer workers, days or scenarios."
            );
        }
    }

    private static Action<Stream> Text(NamedModel model, Action<NamedModel, TextWriter> write) =>
        stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
            {
                NewLine = "\n",
            };
            write(model, writer);
        };

    private static void WriteProto(NamedModel model, Stream stream)
    {
        CpModelProto proto = new CpSatModel(model.Matrix).Model.Model;
        for (int v = 0; v < proto.Variables.Count; v++)
        {
            proto.Variables[v].Name = model.Variables[v];
        }

        for (int r = 0; r < proto.Constraints.Count; r++)
        {
            proto.Constraints[r].Name = model.RowName(r);
        }

        proto.WriteTo(stream);
    }
}
