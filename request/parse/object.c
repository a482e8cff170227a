#include "parse/object.h"

#include "input/members.h"

bool object_read(fields *sink, span json)
{
    members cursor = {.all = json, .why = sink->why};
    if (!members_open(&cursor, json))
        return false;
    for (span name, value; !cursor.ended;)
        if (!members_take(&cursor, &name, &value) ||
            !(cursor.escaped ? fields_add_escaped(sink, name, value)
                             : fields_add(sink, name, value)))
            return false;
    return true;
}
