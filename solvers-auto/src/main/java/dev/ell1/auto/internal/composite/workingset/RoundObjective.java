package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.auto.internal.interior.RowLoss;
import dev.ell1.prox.GroupPenalty;

/** The function loss(b − Ax) + penalty(x) that a {@link WorkingSetMethod} is to minimise. */
@SuppressWarnings("ArrayRecordComponent") // Objectives are told apart by identity.
public record RoundObjective(double[] data, RowLoss loss, GroupPenalty penalty) {}
