# Each way of deploying, tried from outside the checkout. docs/deployment.md says what each shows.

MPI_PACKAGES := openmpi-bin libopenmpi-dev libcurl4-openssl-dev

# $(call deploy_test,SCRIPT,PACKAGES[,TARGETS])
define deploy_test
@$(NEED) $(BUILD_PACKAGES) curl $(2)
+@$(MAKE) all $(3)
+@tests/deploy/$(1) $(BUILD)
endef

.PHONY: test-install test-activation test-cluster test-deb test-systemd test-container \
	test-portability
test-install:
	$(call deploy_test,test-install,binutils mandoc)

test-activation:
	$(call deploy_test,test-activation,systemd)

test-cluster:
	$(call deploy_test,test-cluster,haproxy python3-numpy $(MPI_PACKAGES))

test-deb:
	$(call deploy_test,test-deb,git mmdebstrap,deb)

test-systemd:
	$(call deploy_test,test-systemd,mmdebstrap systemd-container openssl,deb)

test-container:
	$(call deploy_test,test-container,mmdebstrap podman buildah runc haproxy docker-compose \
		python3-kubernetes python3-yaml)

test-portability:
	$(call deploy_test,test-portability,clang gcc-aarch64-linux-gnu libc6-dev-arm64-cross \
		qemu-user mmdebstrap python3)

MORE_LINT_PACKAGES += libopenmpi-dev
$(BUILD)/lint/docs/examples/mpi/%.ok: MORE_TIDY_FLAGS += \
	$(patsubst -I%,-isystem %,$(call cflags_of,ompi-c))
