/*
 * Layers of equal area that cover exp(-x^2 / 2) for x > 0. Layer i is edges[i] wide and lies
 * between heights[i] and heights[i + 1], the curve's values at its edges. Layer 0, the base, starts
 * from the axis, and its part beyond edges[1] stands for the tail.
 */
#ifndef MATH_ZIGGURAT_TABLE_H
#define MATH_ZIGGURAT_TABLE_H

enum { ZIGGURAT_LAYERS = 1024 };

extern const double ziggurat_edges[ZIGGURAT_LAYERS + 1];
extern const double ziggurat_heights[ZIGGURAT_LAYERS + 1];

#endif
