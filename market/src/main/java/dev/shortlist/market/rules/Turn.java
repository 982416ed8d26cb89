package dev.shortlist.market.rules;

/**
 * One turn to do a duty.
 *
 * @param caughtUpTo every command sent before this time has been accepted
 * @param slice about how many pairs the turn may touch
 */
public record Turn(long now, long caughtUpTo, int slice) {}
