// A Vulkan driver that hands every call to Mesa's lavapipe, and notes what each draw would cost elsewhere.
//
// Each pipeline is also compiled for an AMD RDNA 2 GPU, by Mesa's RADV with no hardware. Whenever one has been
// drawn with, a line of JSON is added to the file that GPU_COST names. It holds the compiler's cycles for both
// shaders, and how many vertices and samples lavapipe drew. `cost_model.py` turns those into milliseconds.
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

enum { MOST_OBJECTS = 1 << 16, MOST_USES = 1 << 14, MOST_FIGURES = 32 };

static PFN_vkGetDeviceProcAddr real_lookup, amd_lookup;
static VkDevice device, amd;
#define REAL(name) ((PFN_##name)real_lookup(device, #name))
#define AMD(name) ((PFN_##name)amd_lookup(amd, #name))

static void *symbol_of(const char *library, const char *name) {
    void *opened = dlopen(library, RTLD_NOW);
    if (!opened) fprintf(stderr, "%s\n", dlerror()), exit(1);
    return dlsym(opened, name);
}

static void open_amd(void) {
    setenv("RADV_FORCE_FAMILY", "navi21", 0);
    PFN_vkGetInstanceProcAddr lookup = symbol_of("libvulkan_radeon.so", "vk_icdGetInstanceProcAddr");
    VkInstance instance = NULL;
#define CALL(name) ((PFN_##name)lookup(instance, #name))
    VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    CALL(vkCreateInstance)(&(VkInstanceCreateInfo){VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application}, NULL, &instance);
    VkPhysicalDevice physical = NULL;
    CALL(vkEnumeratePhysicalDevices)(instance, &(uint32_t){1}, &physical);
    if (!physical) fputs("This version of RADV cannot compile without a GPU.\n", stderr), exit(1);
    VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &(float){1}};
    const char *extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
    VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue,
                               .enabledExtensionCount = 1, .ppEnabledExtensionNames = &extension};
    if (CALL(vkCreateDevice)(physical, &info, NULL, &amd)) abort();
    amd_lookup = CALL(vkGetDeviceProcAddr);
}

// Lavapipe's objects, and their twins on the AMD device. Handles are reused, so the newest counts.
typedef struct { void *real, *twin; int samples; } Twins;
static Twins twins[MOST_OBJECTS];
static _Atomic int twin_count;

static Twins twins_of(void *real) {
    for (int i = twin_count; i--;) if (twins[i].real == real) return twins[i];
    return (Twins){0};
}

static void remember(Twins pair) {
    int place = twin_count++;
    if (place >= MOST_OBJECTS) abort();
    twins[place] = pair;
}

#define MIRROR(Kind, adapt) \
    static VkResult create##Kind(VkDevice _, const Vk##Kind##CreateInfo *info, const VkAllocationCallbacks *allocator, Vk##Kind *made) { \
        start_once(); \
        VkResult result = REAL(vkCreate##Kind)(device, info, allocator, made); \
        Vk##Kind##CreateInfo copy = *info; \
        Vk##Kind twin; \
        adapt; \
        if (!result && !AMD(vkCreate##Kind)(amd, &copy, NULL, &twin)) remember((Twins){*made, twin}); \
        return result; \
    }

static VkQueryPool sample_counts, vertex_counts, clock_readings;

static void start(void) {
    open_amd();
    VkQueryPoolCreateInfo info = {VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryCount = MOST_USES, .queryType = VK_QUERY_TYPE_OCCLUSION};
    REAL(vkCreateQueryPool)(device, &info, NULL, &sample_counts);
    info.queryType = VK_QUERY_TYPE_TIMESTAMP, info.queryCount = 2 * MOST_USES;
    REAL(vkCreateQueryPool)(device, &info, NULL, &clock_readings);
    info.queryType = VK_QUERY_TYPE_PIPELINE_STATISTICS, info.pipelineStatistics = VK_QUERY_PIPELINE_STATISTIC_VERTEX_SHADER_INVOCATIONS_BIT;
    REAL(vkCreateQueryPool)(device, &info, NULL, &vertex_counts);
}

static void start_once(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
}

MIRROR(ShaderModule, )
MIRROR(DescriptorSetLayout, )
MIRROR(RenderPass, )
MIRROR(PipelineLayout, VkDescriptorSetLayout sets[8]; copy.pSetLayouts = sets;
       for (uint32_t i = 0; i < copy.setLayoutCount; i++) sets[i] = twins_of(info->pSetLayouts[i]).twin)

// wgpu makes one pipeline a call.
static VkResult createGraphicsPipelines(VkDevice _, VkPipelineCache cache, uint32_t count, const VkGraphicsPipelineCreateInfo *info,
                                        const VkAllocationCallbacks *allocator, VkPipeline *made) {
    VkResult result = REAL(vkCreateGraphicsPipelines)(device, cache, count, info, allocator, made);
    if (result) return result;
    VkGraphicsPipelineCreateInfo copy = *info;
    VkPipelineShaderStageCreateInfo stages[2];
    for (uint32_t i = 0; i < copy.stageCount; i++) stages[i] = info->pStages[i], stages[i].module = twins_of(stages[i].module).twin;
    copy.pStages = stages, copy.layout = twins_of(copy.layout).twin, copy.renderPass = twins_of(copy.renderPass).twin;
    copy.flags |= VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;
    VkPipeline twin;
    if (AMD(vkCreateGraphicsPipelines)(amd, NULL, 1, &copy, NULL, &twin)) abort();
    remember((Twins){*made, twin, info->pMultisampleState->rasterizationSamples});
    return result;
}

// A use lasts from the binding of a pipeline to that of the next, or to the end of the pass. Its number is that of its queries.
typedef struct { char pass[256]; uint32_t pixels, first_in_pass; Twins pipeline; } Use;
static Use uses[MOST_USES], current_pass;
static uint32_t use_count, logged_count;

static void beginLabel(VkCommandBuffer commands, const VkDebugUtilsLabelEXT *label) { snprintf(current_pass.pass, sizeof current_pass.pass, "%s", label->pLabelName); }

static void endLabel(VkCommandBuffer commands) {}

// The barrier makes lavapipe finish what came before.
static void read_clock(VkCommandBuffer commands, uint32_t query) {
    REAL(vkCmdPipelineBarrier)(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 0, NULL, 0, NULL);
    REAL(vkCmdWriteTimestamp)(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, clock_readings, query);
}

static void beginPass(VkCommandBuffer commands, const VkRenderPassBeginInfo *info, VkSubpassContents contents) {
    current_pass.pixels = info->renderArea.extent.width * info->renderArea.extent.height;
    current_pass.first_in_pass = use_count;
    read_clock(commands, 2 * use_count);
    REAL(vkCmdBeginRenderPass)(commands, info, contents);
}

static void end_use(VkCommandBuffer commands) {
    if (use_count == current_pass.first_in_pass) return;
    REAL(vkCmdEndQuery)(commands, sample_counts, use_count - 1);
    REAL(vkCmdEndQuery)(commands, vertex_counts, use_count - 1);
}

static void bindPipeline(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline) {
    if (point == VK_PIPELINE_BIND_POINT_GRAPHICS) {
        end_use(commands);
        if (use_count + 1 == MOST_USES) fputs("There are too many draws to model.\n", stderr), exit(1);
        uses[use_count] = current_pass;
        uses[use_count].pipeline = twins_of(pipeline);
        REAL(vkCmdBeginQuery)(commands, sample_counts, use_count, VK_QUERY_CONTROL_PRECISE_BIT);
        REAL(vkCmdBeginQuery)(commands, vertex_counts, use_count++, 0);
    }
    REAL(vkCmdBindPipeline)(commands, point, pipeline);
}

static void endPass(VkCommandBuffer commands) {
    end_use(commands);
    REAL(vkCmdEndRenderPass)(commands);
    if (use_count > current_pass.first_in_pass) read_clock(commands, 2 * current_pass.first_in_pass + 1);
}

static int is_ready(VkQueryPool pool, uint32_t query, uint64_t *value) {
    return REAL(vkGetQueryPoolResults)(device, pool, query, 1, sizeof *value, value, sizeof *value, VK_QUERY_RESULT_64_BIT) == VK_SUCCESS;
}

static void log_shader(FILE *out, const char *key, VkPipeline twin, uint32_t index) {
    VkPipelineExecutableStatisticKHR figures[MOST_FIGURES];
    for (int i = 0; i < MOST_FIGURES; i++) figures[i] = (VkPipelineExecutableStatisticKHR){VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR};
    uint32_t count = MOST_FIGURES;
    VkPipelineExecutableInfoKHR shader = {VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR, .pipeline = twin, .executableIndex = index};
    AMD(vkGetPipelineExecutableStatisticsKHR)(amd, &shader, &count, figures);
    fprintf(out, ", \"%s\": {", key);
    for (uint32_t i = 0; i < count; i++) fprintf(out, "%s\"%s\": %lu", i ? ", " : "", figures[i].name, figures[i].value.u64);
    fputc('}', out);
}

static VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo *info, VkFence fence) {
    VkResult result = REAL(vkQueueSubmit)(queue, count, info, fence);
    REAL(vkQueueWaitIdle)(queue);
    FILE *out = fopen(getenv("GPU_COST"), "a");
    for (uint64_t samples, vertices; logged_count < use_count && is_ready(sample_counts, logged_count, &samples); logged_count++) {
        Use *use = &uses[logged_count];
        uint64_t began = 0, ended = 0;
        is_ready(vertex_counts, logged_count, &vertices);
        if (use->first_in_pass == logged_count) is_ready(clock_readings, 2 * logged_count, &began), is_ready(clock_readings, 2 * logged_count + 1, &ended);
        fprintf(out, "{\"pass\": \"%s\", \"pixels\": %u, \"fragments\": %lu, \"vertices\": %lu, \"ns\": %lu", use->pass, use->pixels,
                samples / use->pipeline.samples, vertices, ended - began);
        uint32_t shaders;
        AMD(vkGetPipelineExecutablePropertiesKHR)(amd, &(VkPipelineInfoKHR){VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR, .pipeline = use->pipeline.twin}, &shaders, NULL);
        log_shader(out, "vertex", use->pipeline.twin, 0);
        log_shader(out, "fragment", use->pipeline.twin, shaders - 1);
        fputs("}\n", out);
    }
    fclose(out);
    return result;
}

static void *device_lookup(VkDevice asked, const char *name) {
    static const struct { const char *name; void *function; } ours[] = {
        {"vkCreateShaderModule", createShaderModule}, {"vkCreateDescriptorSetLayout", createDescriptorSetLayout},
        {"vkCreateRenderPass", createRenderPass}, {"vkCreatePipelineLayout", createPipelineLayout},
        {"vkCreateGraphicsPipelines", createGraphicsPipelines}, {"vkCmdBindPipeline", bindPipeline},
        {"vkCmdBeginRenderPass", beginPass}, {"vkCmdEndRenderPass", endPass}, {"vkQueueSubmit", submit},
        {"vkCmdBeginDebugUtilsLabelEXT", beginLabel}, {"vkCmdEndDebugUtilsLabelEXT", endLabel}, {"vkGetDeviceProcAddr", device_lookup},
    };
    void *real = real_lookup(device = asked, name);
    for (size_t i = 0; real && i < sizeof ours / sizeof *ours; i++) if (!strcmp(name, ours[i].name)) return ours[i].function;
    return real;
}

static void *instance_lookup(VkInstance instance, const char *name) {
    return ((PFN_vkGetInstanceProcAddr)symbol_of("libvulkan_lvp.so", "vk_icdGetInstanceProcAddr"))(instance, name);
}

void *vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
    void *real = instance_lookup(instance, name);
    if (real && !strcmp(name, "vkGetDeviceProcAddr")) return real_lookup = real, device_lookup;
    if (real && !strcmp(name, "vkCmdBeginDebugUtilsLabelEXT")) return beginLabel;
    return real && !strcmp(name, "vkCmdEndDebugUtilsLabelEXT") ? (void *)endLabel : real;
}

void *vk_icdGetPhysicalDeviceProcAddr(VkInstance instance, const char *name) { return instance_lookup(instance, name); }

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    return ((VkResult(*)(uint32_t *))symbol_of("libvulkan_lvp.so", "vk_icdNegotiateLoaderICDInterfaceVersion"))(version);
}
