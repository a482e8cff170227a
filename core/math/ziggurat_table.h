/*
 * Layers of equal area that cover exp(-x^2 / 2), or exp(-x), for x > 0. Layer i is edges[i] wide
 * and lies between heights[i] and heights[i + 1]. The part of layer 0 beyond tail_start stands for
 * the tail.
 *
 * The low 12 bits of an edge double as a threshold, so that one load fetches both: up to that many
 * 4096ths of its width, the layer lies wholly under the curve. This widens a layer by about 1e-12,
 * and the heights are worked out from the widened edges, so the areas stay equal.
 */
#ifndef MATH_ZIGGURAT_TABLE_H
#define MATH_ZIGGURAT_TABLE_H

enum { ZIGGURAT_LAYERS = 1024 };

extern const double ziggurat_tail_start;
extern const double ziggurat_edges[ZIGGURAT_LAYERS];
extern const double ziggurat_heights[ZIGGURAT_LAYERS + 1];

extern const double ziggurat_exponential_tail_start;
extern const double ziggurat_exponential_edges[ZIGGURAT_LAYERS];
extern const double ziggurat_exponential_heights[ZIGGURAT_LAYERS + 1];

#endif
