/* What a refusal of the library says. */
#ifndef TESTS_REFUSAL_H
#define TESTS_REFUSAL_H

/* Notes a fault unless the recipe `text` is refused for `parameter`, with `detail` in the message.
 */
void refusal_expect(const char *text, const char *parameter, const char *detail);

#endif
