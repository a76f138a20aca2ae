using System.Collections.Concurrent;
using Xv6.Grading.Assignments;
using Xv6.Grading.Expectations;

namespace Xv6.Grading.GuestTests;

/// <summary>What each test of a submission last observed, and under which policy. Causes are found from it.</summary>
internal sealed class ProbeObservations()
    : ConcurrentDictionary<IGuestTest, (Observation Observation, Policy Policy)>(ReferenceEqualityComparer.Instance);
