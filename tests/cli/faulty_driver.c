// A Vulkan driver that hands every call to Mesa's lavapipe, and reports a fault on demand.
//
// The fault is the name of a file in the working folder. One of the surface lasts until the program
// applies the remedy that Vulkan asks for, and the driver then removes the file.
//
//   lost          the device is lost, for as long as the file is there
//   lost_once     the device is lost, until another is made
//   short_draws   a draw with indices loses half of them
//   surface_lost  until another surface is made
//   outdated      until another swap chain is made
//   suboptimal    likewise
//   refresh       the screen makes the window wait, and a frame's work is seen to end only after that wait.
//                 The file gets a line for each frame, with its count of render passes.
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

// Values of VkResult.
enum { DEVICE_LOST = -4, SURFACE_LOST = -1000000000, OUT_OF_DATE = -1000001004, SUBOPTIMAL = 1000001003 };

typedef void *(*Lookup)(void *, const char *);
typedef int (*Create)(void *, const void *, const void *, void *);

static Lookup instance_lookup, device_lookup;
static Create create_device, create_surface;
static int (*real_present)(void *, const void *);
static void (*real_begin_pass)(void *, const void *, int);
static void (*real_draw)(void *, uint32_t, uint32_t, uint32_t, int32_t, uint32_t);
static int has_lost_device;
static _Atomic int passes, is_before_refresh;
static _Atomic uint64_t latest_count;

static void *lavapipe(const char *symbol) { return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), symbol); }

static int has(const char *fault) { return access(fault, F_OK) == 0; }

static int is_lost(void) { return has("lost") || (has("lost_once") && (has_lost_device = 1)); }

static int wait_semaphores(void *device, const void *info, uint64_t timeout) {
    int (*real)(void *, const void *, uint64_t) = device_lookup(device, "vkWaitSemaphores");
    int result = real(device, info, timeout);
    return is_lost() ? DEVICE_LOST : result;
}

static int acquire(void *device, void *chain, uint64_t timeout, void *semaphore, void *fence, uint32_t *index) {
    int (*real)(void *, void *, uint64_t, void *, void *, uint32_t *) = device_lookup(device, "vkAcquireNextImageKHR");
    if (is_lost()) return DEVICE_LOST;
    if (has("surface_lost")) return SURFACE_LOST;
    if (has("outdated")) return OUT_OF_DATE;
    if (has("refresh")) usleep(20000);
    is_before_refresh = 0;
    int result = real(device, chain, timeout, semaphore, fence, index);
    return result == 0 && has("suboptimal") ? SUBOPTIMAL : result;
}

static int present(void *queue, const void *info) {
    int result = real_present(queue, info);
    if (!has("refresh")) return result;
    FILE *log = fopen("refresh", "a");
    fprintf(log, "%d\n", passes);
    fclose(log);
    passes = 0;
    is_before_refresh = 1;
    return result;
}

static int counter_value(void *device, void *semaphore, uint64_t *value) {
    int (*real)(void *, void *, uint64_t *) = device_lookup(device, "vkGetSemaphoreCounterValue");
    if (is_before_refresh) return *value = latest_count, 0;
    int result = real(device, semaphore, value);
    latest_count = *value;
    return result;
}

static void begin_pass(void *commands, const void *info, int contents) {
    passes++;
    real_begin_pass(commands, info, contents);
}

static void short_draw(void *commands, uint32_t count, uint32_t instances, uint32_t first, int32_t base, uint32_t from) {
    real_draw(commands, count / 6 * 3, instances, first, base, from);
}

static int new_swap_chain(void *device, const void *info, const void *allocator, void *made) {
    unlink("outdated");
    unlink("suboptimal");
    return ((Create)device_lookup(device, "vkCreateSwapchainKHR"))(device, info, allocator, made);
}

static int new_surface(void *instance, const void *info, const void *allocator, void *made) {
    unlink("surface_lost");
    return create_surface(instance, info, allocator, made);
}

static int new_device(void *physical, const void *info, const void *allocator, void *made) {
    if (has_lost_device) unlink("lost_once");
    has_lost_device = 0;
    return create_device(physical, info, allocator, made);
}

static int starts(const char *name, const char *start) { return strncmp(name, start, strlen(start)) == 0; }

static void *device_function(void *device, const char *name) {
    void *real = device_lookup(device, name);
    if (real && starts(name, "vkWaitSemaphores")) return wait_semaphores;
    if (real && starts(name, "vkAcquireNextImageKHR")) return acquire;
    if (real && starts(name, "vkGetSemaphoreCounterValue")) return counter_value;
    if (real && strcmp(name, "vkQueuePresentKHR") == 0) return real_present = real, present;
    if (real && strcmp(name, "vkCmdBeginRenderPass") == 0) return real_begin_pass = real, begin_pass;
    if (real && has("short_draws") && strcmp(name, "vkCmdDrawIndexed") == 0) return real_draw = real, short_draw;
    if (real && starts(name, "vkCreateSwapchainKHR")) return new_swap_chain;
    return real;
}

void *vk_icdGetInstanceProcAddr(void *instance, const char *name) {
    if (!instance_lookup) instance_lookup = lavapipe("vk_icdGetInstanceProcAddr");
    void *real = instance_lookup(instance, name);
    if (real && starts(name, "vkGetDeviceProcAddr")) return device_lookup = real, device_function;
    if (real && strcmp(name, "vkCreateDevice") == 0) return create_device = real, new_device;
    if (real && starts(name, "vkCreateXlibSurfaceKHR")) return create_surface = real, new_surface;
    return real;
}

int vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    return ((int (*)(uint32_t *))lavapipe("vk_icdNegotiateLoaderICDInterfaceVersion"))(version);
}

void *vk_icdGetPhysicalDeviceProcAddr(void *instance, const char *name) {
    return ((Lookup)lavapipe("vk_icdGetPhysicalDeviceProcAddr"))(instance, name);
}
