namespace Workforce.Service.Running;

/// <summary>Lets this node's batches have its cores only while no plan or upload needs them.</summary>
internal sealed class RightOfWay : IDisposable
{
    private readonly Lock _lock = new();
    private TaskCompletionSource _released = new();
    private CancellationTokenSource _needed = new();
    private int _holders;

    /// <summary>Holds batches off until the result is disposed of.</summary>
    public IDisposable Take()
    {
        lock (_lock)
        {
            if (_holders++ == 0)
            {
                _released = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

                // The solves that this stops are told on other threads, and so outside the lock.
                _ = _needed.CancelAsync();
            }
        }

        return new Hold(this);
    }

    /// <returns>A token that fires when the node is needed again.</returns>
    public async Task<CancellationToken> WaitUntilFreeAsync(CancellationToken cancellation)
    {
        while (true)
        {
            Task released;
            lock (_lock)
            {
                if (_holders == 0)
                {
                    return _needed.Token;
                }

                released = _released.Task;
            }

            await released.WaitAsync(cancellation);
        }
    }

    public void Dispose() => _needed.Dispose();

    private void Release()
    {
        lock (_lock)
        {
            if (--_holders == 0)
            {
                _needed = new CancellationTokenSource();
                _released.SetResult();
            }
        }
    }

    private sealed class Hold(RightOfWay owner) : IDisposable
    {
        public void Dispose() => owner.Release();
    }
}
