using CoSim.Fmi.Native;

namespace CoSim.Fmi.Isolation;

/// <summary>An instance in a child process. A step is one round trip, and every call has a deadline.</summary>
internal sealed class IsolatedInstance(HostProcess host, IFmuLog log, TimeSpan timeout, TimeSpan stepTimeout) : IFmuInstance
{
    // Starting a process is not the FMU's doing, and takes long on a busy machine.
    private static readonly TimeSpan s_startUp = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan s_shutDown = TimeSpan.FromSeconds(10);

    private ValueBatch[] _inputs = [];
    private ValueBatch[] _outputs = [];
    private (double Time, double Size) _step;
    private bool _isLost;

    public double StopTime { get; private set; }

    public void Load(InstanceSpec spec) => Call(Request.Load, "loading", timeout + s_startUp, spec, Protocol.WriteSpec);

    public void Perform(FmuCall call) => Call(
        Request.Perform, call == FmuCall.Instantiate ? "being instantiated" : "initialising", timeout, (byte)call,
        static (writer, code) => writer.Write(code));

    public void Set(ValueBatch values) => Call(Request.Set, "taking values", timeout, values, static (writer, batch) =>
    {
        batch.WriteLayout(writer);
        batch.WriteValues(writer);
    });

    public void Get(ValueBatch values) => Call(
        Request.Get, "giving values", timeout, values,
        static (writer, batch) => batch.WriteLayout(writer), static (reader, batch) => batch.ReadValues(reader));

    public void Bind(ValueBatch[] inputs, ValueBatch[] outputs)
    {
        (_inputs, _outputs) = (inputs, outputs);
        Call(Request.Bind, "initialising", timeout, this, static (writer, self) =>
        {
            writer.WriteLayouts(self._inputs);
            writer.WriteLayouts(self._outputs);
        });
    }

    public bool Step(double time, double size)
    {
        _step = (time, size);
        Call(
            Request.Step, "stepping", stepTimeout, this,
            static (writer, self) => self.WriteStep(writer), static (reader, self) => self.ReadStep(reader));
        return double.IsNaN(StopTime);
    }

    public byte[] SaveState()
    {
        byte[] state = [];
        Call(Request.SaveState, "saving its state", timeout, this, null, (reader, _) => state = reader.ReadBlock());
        return state;
    }

    public void RestoreState(byte[] state) => Call(Request.RestoreState, "restoring its state", timeout, state, Protocol.WriteBlock);

    public void Dispose()
    {
        using (host)
        {
            if (!_isLost)
                Call(Request.Close, "shutting down", timeout < s_shutDown ? timeout : s_shutDown, this, null);
        }
    }

    private void WriteStep(BinaryWriter writer)
    {
        writer.Write(_step.Time);
        writer.Write(_step.Size);
        writer.WriteValues(_inputs);
    }

    private void ReadStep(BinaryReader reader)
    {
        StopTime = reader.ReadDouble();
        reader.ReadValues(_outputs);
    }

    private void Call<T>(
        Request request, string activity, TimeSpan deadline, T content,
        Action<BinaryWriter, T>? write, Action<BinaryReader, T>? read = null)
    {
        host.BeginCall(deadline);
        try
        {
            host.Requests.Write((byte)request);
            write?.Invoke(host.Requests, content);
            host.Requests.Flush();
            AwaitReply(host.Replies);
            read?.Invoke(host.Replies, content);
        }
        catch (IOException)
        {
            _isLost = true;
            throw log.Failure(host.ExplainLoss(activity));
        }
        finally
        {
            host.EndCall();
        }
    }

    private void AwaitReply(BinaryReader replies)
    {
        while (true)
        {
            switch ((Reply)replies.ReadByte())
            {
                case Reply.Done:
                    return;
                case Reply.Log:
                    log.Write((FmiStatus)replies.ReadInt32(), replies.ReadString());
                    break;
                case Reply.Failed:
                    throw log.Failure(replies.ReadString());
                case Reply.Unusable:
                    throw new InputException(default, replies.ReadString());
                default:
                    throw new IOException("The host's reply is garbled.");
            }
        }
    }
}
