// Times the peers that are C or C++ libraries, and prints nanoseconds a value.
// C++ only because Dragonbox is.
#include <dragonbox/dragonbox_to_chars.h>
#include <gsl/gsl_randist.h>
#include <jansson.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace
{

using values = std::vector<double>;

// The buffer stays in cache, as ours does.
size_t generate(gsl_rng *rng, values &buffer)
{
    for (double &x : buffer)
        x = gsl_ran_gaussian_ziggurat(rng, 1);
    return buffer.size();
}

size_t dump_with_jansson(const values &buffer)
{
    json_t *array = json_array();
    for (double x : buffer)
        json_array_append_new(array, json_real(x));
    size_t length = 0;
    auto count = [](const char *, size_t size, void *total) {
        *static_cast<size_t *>(total) += size;
        return 0;
    };
    json_dump_callback(array, count, &length, JSON_COMPACT);
    json_decref(array);
    return length;
}

size_t write_with_dragonbox(const values &buffer, std::vector<char> &text)
{
    char *end = text.data();
    for (double x : buffer) {
        end = jkj::dragonbox::to_chars_n(x, end);
        *end++ = ',';
    }
    return static_cast<size_t>(end - text.data());
}

} // namespace

int main(int argc, char **argv)
{
    const std::string peer = argc == 3 ? argv[1] : "";
    if (peer != "gsl" && peer != "jansson" && peer != "dragonbox") {
        std::fputs("usage: peer gsl|jansson|dragonbox VALUES\n", stderr);
        return 2;
    }

    gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2);
    values buffer(16384);
    std::vector<char> text(32 * buffer.size());
    size_t done = 0, made = generate(rng, buffer);
    auto start = std::chrono::steady_clock::now();

    for (size_t wanted = std::strtoul(argv[2], nullptr, 10); done < wanted; done += buffer.size())
        made += peer == "gsl"       ? generate(rng, buffer)
                : peer == "jansson" ? dump_with_jansson(buffer)
                                    : write_with_dragonbox(buffer, text);

    std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    std::printf("%f %zu\n", time.count() / static_cast<double>(done), made);
    gsl_rng_free(rng);
}
