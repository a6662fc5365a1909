using Workforce.Core;

namespace Workforce.Formats;

/// <summary>How a problem file is read.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// Values that replace the file's. A key is a path such as <c>contracts.weekday.fixedCost</c> or <c>demand[3].amount</c>,
    /// with list items by name or by their place from 0. A value is YAML text, and <c>null</c> removes the key.
    /// </summary>
    public IReadOnlyDictionary<string, string> Overrides { get; init; } = new Dictionary<string, string>();

    /// <summary>Tells a rolling calendar what day it is.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>When set, the problem file and its tables are taken from here by name, and the disk is never touched.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>>? Files { get; init; }

    /// <summary>When set, stands in for the file's <c>previous</c>, which is then not read.</summary>
    public PreviousSpec? Previous { get; init; }

    /// <summary>Is given the path and content of each file that is read, the problem file first.</summary>
    internal Action<string, ReadOnlyMemory<byte>>? OnRead { get; init; }
}
