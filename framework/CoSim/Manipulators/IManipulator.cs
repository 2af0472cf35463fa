namespace CoSim;

/// <summary>Acts on a run just before each base step: it sets unconnected inputs, or holds the step back until it is due.</summary>
public interface IManipulator
{
    void BeforeStep(in StepInterval step);
}
