package org.dualbound.scheduling;

/**
 * Marks a penalty whose author has allowed for {@link Scheduling#release releases}, {@link
 * Scheduling#predecessors predecessors} and the {@link Scheduling#objective objective}.
 *
 * <p>A penalty that only gives a continuation value needs no mark. One that has its own solver,
 * bonus, restriction, guarantee or exact bound rests on a proof, so without the mark it is refused
 * on instances that go beyond the paper's.
 */
public interface ConstraintAware {}
