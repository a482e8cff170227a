# So that the test can count the threads that start, and refuse them.
$(BUILD)/tests/request/encode/test_threads: LDLIBS += -Wl,--wrap=pthread_create
