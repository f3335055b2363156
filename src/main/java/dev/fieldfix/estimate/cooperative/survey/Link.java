package dev.fieldfix.estimate.cooperative.survey;

/**
 * What all the readings between two nodes come to.
 *
 * @param from the key of one end
 * @param to the key of the other
 * @param metres the mean of the readings that agree, less any detour that their scatter shows
 * @param readings how many agree
 * @param spreadMetres the standard deviation of one reading, or 0 if unknown
 */
public record Link(int from, int to, double metres, int readings, double spreadMetres) {}
