/* The stretches that the line is cut into. They go on below the spacing of the doubles. */
#ifndef CUSTOM_SURVEY_SEGMENT_H
#define CUSTOM_SURVEY_SEGMENT_H

#include "custom/bound/enclosure.h"
#include "piecewise/cell.h"

/* Nothing nearer than this to 0, or to an anchor, is cut further. It is about 1e-301. */
#define SEGMENT_FLOOR 0x1p-1000

/*
 * From anchor + low to anchor + high, where low and high do not differ in sign. The anchor is 0,
 * unless every x in the segment rounds to it.
 */
struct segment {
    double anchor, low, high;
};

/* The parts of [low, high] on each side of 0, within the doubles. Returns how many there are. */
size_t segment_start(double low, double high, struct segment sides[2]);

/* Cuts it in two, or returns false. */
bool segment_split(struct segment segment, struct segment halves[2]);

/* Whether it holds more than a few doubles. Rounded constants can spoil a formula on fewer. */
bool segment_is_wide(struct segment segment);

/* The point anchor + offset. */
struct ball segment_point(struct segment segment, double offset);

/* x, as t runs from -1 to 1. */
struct enclosure segment_x(struct segment segment);

/* A cell with its ends, and no mass yet. */
struct cell segment_cell(struct segment segment);

/* The end that is nearer to 0, for a message. */
double segment_place(struct segment segment);

#endif
