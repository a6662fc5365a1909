using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;

namespace Workforce.Experiments.Running;

/// <summary>A node of a service.</summary>
internal sealed record NodeMachine(string Name, Machine Machine)
{
    public static NodeMachine Read(JsonElement json) => new(json.GetProperty("name").ToString(), Machine.Read(json));

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteString("name", Name);
        Machine.WriteTo(json);
    }
}

/// <summary>The program and the hardware that a measurement belongs to. <paramref name="Build"/> changes whenever the code does.</summary>
internal sealed record Machine(
    string Version,
    string Build,
    string Runtime,
    string System,
    string Processor,
    int Cores,
    long MemoryBytes
)
{
    private const int BuildHashBytes = 4;

    public static Machine Describe() =>
        new(
            typeof(Machine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion
                ?? "",
            HashOfProgram(),
            RuntimeInformation.FrameworkDescription,
            RuntimeInformation.OSDescription,
            ProcessorName() ?? RuntimeInformation.ProcessArchitecture.ToString(),
            Environment.ProcessorCount,
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes
        );

    public static Machine Read(JsonElement json) =>
        new(
            json.GetProperty("workforce").ToString(),
            json.GetProperty("build").ToString(),
            json.GetProperty("runtime").ToString(),
            json.GetProperty("system").ToString(),
            json.GetProperty("processor").ToString(),
            json.GetProperty("cores").GetInt32(),
            json.GetProperty("memoryBytes").GetInt64()
        );

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteString("workforce", Version);
        json.WriteString("build", Build);
        json.WriteString("runtime", Runtime);
        json.WriteString("system", System);
        json.WriteString("processor", Processor);
        json.WriteNumber("cores", Cores);
        json.WriteNumber("memoryBytes", MemoryBytes);
    }

    private static string HashOfProgram()
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        string[] files = Directory.GetFiles(AppContext.BaseDirectory, "workforce*.dll", anyCase);
        foreach (string file in files.Order(StringComparer.Ordinal))
        {
            hash.AppendData(File.ReadAllBytes(file));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash(), 0, BuildHashBytes);
    }

    private static string? ProcessorName() =>
        OperatingSystem.IsLinux()
            ? ProcFile.Value("/proc/cpuinfo", "model name")
            : Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER");
}
