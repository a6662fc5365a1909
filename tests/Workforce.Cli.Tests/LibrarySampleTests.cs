using System.Diagnostics;
using System.Reflection;

namespace Workforce.Cli.Tests;

/// <summary>The samples in docs/library.md, built outside the checkout against freshly packed libraries.</summary>
public sealed class LibrarySampleTests : IDisposable
{
    private const string Page = "docs/library.md";

    private readonly Sandbox _box = new();

    [Fact]
    public void Each_sample_prints_what_the_page_says()
    {
        // The version is new to every cache, and the packages are unpacked into the sandbox.
        string version = $"0.0.0-test{Guid.NewGuid():N}";
        string configuration = typeof(LibrarySampleTests)
            .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()
            .Configuration;
        string projects = string.Join(
            ';',
            from name in (string[])["Core", "Search", "Exact", "Planning", "Formats"]
            select Path.Join(Manual.Root, "src", $"Workforce.{name}", $"Workforce.{name}.csproj")
        );
        _box.Write(
            "pack/pack.proj",
            $"""<Project><Target Name="Pack"><MSBuild Projects="{projects}" Targets="Pack" /></Target></Project>"""
        );
        Dotnet(
            "pack",
            "msbuild",
            "-p:NoBuild=true",
            $"-p:Configuration={configuration}",
            $"-p:Version={version}",
            $"-p:PackageOutputPath={_box.PathOf("feed")}",
            $"-p:NuspecOutputPath={_box.PathOf("pack")}"
        );

        _box.Write(
            "sample/sample.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
                <RunAnalyzers>false</RunAnalyzers>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <RestoreSources>../feed</RestoreSources>
                <RestorePackagesPath>../packages</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{Manual.Property(
                "PackageFolders"
            )}</RestoreAdditionalProjectFallbackFolders>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Workforce.Planning" Version="{version}" />
                <PackageReference Include="Workforce.Formats" Version="{version}" />
              </ItemGroup>
            </Project>
            """
        );

        // One program holds them all, each in a file of its own with its own usings, so that one build serves.
        string[] samples = [.. Manual.Blocks(Page, "csharp")];
        _box.Write("sample/shop.yaml", Manual.Blocks(Page, "yaml").Single());
        _box.Write(
            "sample/Program.cs",
            string.Concat(samples.Select((_, n) => $"Sample{n}.Run(); Console.Write('\\f');\n"))
        );
        foreach ((int n, string sample) in samples.Index())
        {
            string[] parts = sample.Split("\n\n", 2);
            _box.Write(
                $"sample/Sample{n}.cs",
                $"{parts[0]}\nstatic class Sample{n} {{ public static void Run() {{\n{parts[1]}}} }}"
            );
        }

        string[] printed = Dotnet("sample", "run").Replace("\r", "", StringComparison.Ordinal).Split('\f')[..^1];

        Assert.NotEmpty(printed);
        Assert.Equal(Manual.Blocks(Page, "text"), printed);
    }

    public void Dispose() => _box.Dispose();

    private string Dotnet(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = _box.PathOf(folder),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["MSBUILDDISABLENODEREUSE"] = start.Environment["DOTNET_NOLOGO"] = "1";
        using var process = Process.Start(start);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Reply(process.ExitCode, output, errors.Result).Expect(0).Output;
    }
}
