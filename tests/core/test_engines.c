/* The engines and the key of docs/streams.md, against Random123, libsodium and OpenSSL. */
#include <Random123/philox.h>
#include <openssl/evp.h>
#include <sodium.h>
#include <string.h>

#include "engine/aes.h"
#include "engine/blake2b.h"
#include "generator/dispatch.h"
#include "kernel/supply.h"
#include "support/stats/check.h"

enum { BLOCK_BYTES = 4096 };

static const variate_spec example = {
    .distribution = "bytes",
    .seed = {UINT64_C(0x0706050403020100), UINT64_C(0x0f0e0d0c0b0a0908)},
    .stream = UINT64_C(0x1716151413121110),
};

static void reference_aes(const void *digest, uint64_t address, void *out)
{
    EVP_CIPHER_CTX *cipher = EVP_CIPHER_CTX_new();
    uint64_t counters[BLOCK_BYTES / 16][2];
    int length;

    for (size_t j = 0; j < LENGTH_OF(counters); j++) {
        counters[j][0] = j;
        counters[j][1] = address;
    }
    assert_true(EVP_EncryptInit(cipher, EVP_aes_128_ecb(), digest, NULL));
    assert_true(EVP_EncryptUpdate(cipher, out, &length, (unsigned char *)counters, BLOCK_BYTES));
    assert_int_equal(length, BLOCK_BYTES);
    EVP_CIPHER_CTX_free(cipher);
}

/* The first BLOCK_BYTES bytes at `address`, under the example's key. */
static void reference_bits(variate_engine engine, uint64_t address, void *out)
{
    static const char message[] = "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f"
                                  "\x10\x11\x12\x13\x14\x15\x16\x17"
                                  "bytes/raw";
    uint32_t digest[8];

    crypto_generichash((unsigned char *)digest, sizeof digest, (const unsigned char *)message,
                       sizeof message - 1, NULL, 0);
    if (engine == VARIATE_AES) {
        reference_aes(digest, address, out);
        return;
    }
    if (engine == VARIATE_CHACHA20) {
        crypto_stream_chacha20(out, BLOCK_BYTES, (unsigned char *)&address,
                               (unsigned char *)digest);
        return;
    }
    for (uint32_t j = 0; j < BLOCK_BYTES / 16; j++) {
        philox4x32_ctr_t counter = {{j, (uint32_t)address, (uint32_t)(address >> 32), digest[2]}};
        philox4x32_key_t key = {{digest[0], digest[1]}};
        philox4x32_ctr_t output = philox4x32_R(10, counter, key);
        memcpy((char *)out + (size_t)j * 16, output.v, 16);
    }
}

static void bytes_match_the_reference(variate_isa isa)
{
    static const uint64_t blocks[] = {0, 1, UINT32_MAX, UINT64_C(1) << 32, (UINT64_C(1) << 41) - 1};
    unsigned char want[BLOCK_BYTES], got[BLOCK_BYTES];
    variate_spec spec = example;
    variate_generator *generator;

    if (!variate_isa_supported(isa))
        skip();
    spec.isa = isa;
    for (spec.engine = 0; variate_engine_name(spec.engine); spec.engine++) {
        assert_int_equal(variate_open(&spec, &generator, NULL), VARIATE_OK);
        for (size_t i = 0; i < LENGTH_OF(blocks); i++) {
            reference_bits(spec.engine, blocks[i], want);
            /* Lengths that end in each of the kernel's three loops. */
            for (size_t length = BLOCK_BYTES; length > 127; length -= 127) {
                memset(got, 0xa5, sizeof got);
                assert_int_equal(variate_seek(generator, blocks[i] * BLOCK_BYTES, length, NULL), 0);
                assert_int_equal(variate_read(generator, got, sizeof got), length);
                assert_memory_equal(got, want, length);
            }
        }
        variate_close(generator);
    }
}

static void portable_bytes_match_the_reference(void **state)
{
    (void)state;
    bytes_match_the_reference(VARIATE_ISA_PORTABLE);
}

static void avx2_bytes_match_the_reference(void **state)
{
    (void)state;
    bytes_match_the_reference(VARIATE_ISA_AVX2);
}

static void avx512_bytes_match_the_reference(void **state)
{
    (void)state;
    bytes_match_the_reference(VARIATE_ISA_AVX512);
}

static void check_every_way_to_read(variate_engine engine, const struct engine *code)
{
    enum { MOST = 208, FIRST = 32, SUPPLY = 255 };
    uint64_t want[BLOCK_BYTES / 8], even[MOST], odd[MOST], which[MOST];
    struct key key;
    struct block block = {.key = &key, .index = UINT64_C(0x123456789ab)};
    struct supply_reader reader = {.block = &block, .supply = SUPPLY};

    engine_start(code, &key, &example, "bytes", "raw", NULL, NULL);
    reference_bits(engine, block.index + SUPPLY * (UINT64_C(1) << 56), want);
    for (size_t i = 0; i < MOST; i++) {
        assert_int_equal(supply_next(&reader), want[i]);
        which[i] = i * i % 251;
    }
    for (size_t count = DRAW_BATCH; count <= MOST; count += DRAW_BATCH) {
        supply_draws(&block, SUPPLY, FIRST, count, even);
        assert_memory_equal(even, want + FIRST, count * sizeof *even);
        supply_pairs(&block, SUPPLY, FIRST, count, even, odd);
        for (size_t i = 0; i < count; i++)
            assert_true(even[i] == want[2 * (FIRST + i)] && odd[i] == want[2 * (FIRST + i) + 1]);
        supply_pairs_at(&block, SUPPLY, which, count, even, odd);
        for (size_t i = 0; i < count; i++)
            assert_true(even[i] == want[2 * which[i]] && odd[i] == want[2 * which[i] + 1]);
    }

    uint64_t addresses[MOST];
    for (size_t i = 0; i < MOST; i++)
        addresses[i] = i * UINT64_C(0x9e3779b97f4a7c15);
    for (size_t pair = 0, count = MOST; pair < 7; pair++, count -= DRAW_BATCH) {
        code->pairs_across(&key, addresses, pair, count, even, odd);
        for (size_t i = 0; i < count; i++) {
            reference_bits(engine, addresses[i], want);
            assert_true(even[i] == want[2 * pair] && odd[i] == want[2 * pair + 1]);
        }
    }
}

static void every_way_to_read_a_supply_sees_the_same_draws(void **state)
{
    (void)state;
    for (variate_engine engine = 0; variate_engine_name(engine); engine++)
        for (variate_isa isa = 0; variate_isa_supported(isa); isa++)
            check_every_way_to_read(engine, dispatch_engine(engine, isa));
}

/* On a CPU with VAES no choice of instruction set leads to them. */
static void the_narrow_aes_instructions_match_the_reference(void **state)
{
    (void)state;
#if defined(__x86_64__) || defined(__aarch64__)
    if (aes_engine_portable.supported()) {
        check_every_way_to_read(VARIATE_AES, &aes_engine_portable);
        return;
    }
#endif
    skip();
}

static void portable_means_aes_in_plain_c(void **state)
{
    (void)state;
    assert_ptr_equal(dispatch_engine(VARIATE_AES, VARIATE_ISA_PORTABLE), &aes_plain_engine);
}

static void the_open_uniform_is_symmetric_and_never_0_or_1(void **state)
{
    (void)state;
    assert_true(uniform_open(vu_all(0))[0] == 0x1p-53);
    assert_true(uniform_open(vu_all(UINT64_MAX))[0] == 1 - 0x1p-53);
    assert_true(uniform_centred(vu_all(SIGN_BIT))[0] == 0x1p-53);
    assert_true(uniform_centred(vu_all(SIGN_BIT - 1))[0] == -0x1p-53);
}

static void the_hash_is_libsodiums_at_every_length(void **state)
{
    uint64_t message[3 * BLAKE2B_BLOCK / 8] = {0};
    unsigned char *bytes = (unsigned char *)message, ours[BLAKE2B_DIGEST], theirs[BLAKE2B_DIGEST];

    (void)state;
    for (size_t size = 0; size <= sizeof message; size++) {
        blake2b(message, size, ours);
        crypto_generichash(theirs, sizeof theirs, bytes, size, NULL, 0);
        assert_memory_equal(ours, theirs, sizeof ours);
        if (size < sizeof message)
            bytes[size] = theirs[0];
    }
}

static void fresh_seeds_differ_in_both_halves(void **state)
{
    variate_seed a = variate_fresh_seed(), b = variate_fresh_seed();
    (void)state;
    assert_true(a.low != b.low && a.high != b.high);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(portable_bytes_match_the_reference),
        cmocka_unit_test(avx2_bytes_match_the_reference),
        cmocka_unit_test(avx512_bytes_match_the_reference),
        cmocka_unit_test(every_way_to_read_a_supply_sees_the_same_draws),
        cmocka_unit_test(the_narrow_aes_instructions_match_the_reference),
        cmocka_unit_test(portable_means_aes_in_plain_c),
        cmocka_unit_test(the_open_uniform_is_symmetric_and_never_0_or_1),
        cmocka_unit_test(the_hash_is_libsodiums_at_every_length),
        cmocka_unit_test(fresh_seeds_differ_in_both_halves),
    };
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
