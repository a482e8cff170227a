#include "text/position.h"

position position_of(span text, const char *at)
{
    position found = {1, 1};
    for (size_t i = 0; text.start + i < at; i++) {
        char next = text.start[i];
        bool before_feed = i + 1 < text.length && text.start[i + 1] == '\n';
        if (next == '\n' || (next == '\r' && !before_feed))
            found = (position){found.line + 1, 1};
        else
            found.column += (next & 0xC0) != 0x80;
    }
    return found;
}
