# The development build of the engine. Flags and libraries come from native/build.json, which
# binding.gyp reads too; the sources are all that lie under native/.
cmake_minimum_required(VERSION 3.19)
project(firesteel CXX)

set(FIRESTEEL_SANITIZE "" CACHE STRING "The sanitizers to build with, as -fsanitize takes them")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# cmake-js asks for a Release build, whose flags would come on top of the stated ones.
set(CMAKE_CXX_FLAGS_RELEASE "")

set(NATIVE "${PROJECT_SOURCE_DIR}/native")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${NATIVE}/build.json")
file(READ "${NATIVE}/build.json" SETTINGS)

function(read_list name result)
  string(JSON count LENGTH "${SETTINGS}" variables ${name})
  math(EXPR last "${count} - 1")
  foreach(index RANGE ${last})
    string(JSON item GET "${SETTINGS}" variables ${name} ${index})
    list(APPEND items "${item}")
  endforeach()
  set(${result} "${items}" PARENT_SCOPE)
endfunction()

string(JSON SOURCE_SUFFIX GET "${SETTINGS}" variables engine_source_suffix)
read_list(engine_defines DEFINES)
read_list(engine_flags FLAGS)
read_list(engine_libraries LIBRARIES)

# The engine calls the zlib that Node exports, so it needs Node's own zlib.h, which the headers
# that come with cmake-js leave out.
find_program(NODE_EXECUTABLE node REQUIRED)
execute_process(
  COMMAND "${NODE_EXECUTABLE}" -p "path.resolve(process.execPath, '../../include/node')"
  OUTPUT_VARIABLE RUNNING_NODE_HEADERS
  OUTPUT_STRIP_TRAILING_WHITESPACE)
find_path(NODE_HEADERS node_api.h HINTS "${RUNNING_NODE_HEADERS}" PATH_SUFFIXES node)
if(NOT NODE_HEADERS)
  message(FATAL_ERROR "Node's headers are not in ${RUNNING_NODE_HEADERS}. Install them (Debian's "
                      "package is libnode-dev), or set NODE_HEADERS to their folder.")
endif()

# With paths made relative, a checkout in another folder reuses this one's objects.
find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1 "${CCACHE}")
endif()

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS "${NATIVE}/*${SOURCE_SUFFIX}")
add_library(firesteel MODULE ${SOURCES})
set_target_properties(firesteel PROPERTIES
  PREFIX "" SUFFIX ".node" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(firesteel PRIVATE "${NATIVE}")
target_include_directories(firesteel SYSTEM PRIVATE node_modules/node-addon-api "${NODE_HEADERS}")
target_compile_definitions(firesteel PRIVATE ${DEFINES})
target_compile_options(firesteel PRIVATE ${FLAGS})
target_link_libraries(firesteel PRIVATE ${LIBRARIES})

if(APPLE)
  target_link_options(firesteel PRIVATE "LINKER:-undefined,dynamic_lookup")
else()
  # Never unloaded: the engine's threads outlive a worker thread that was the addon's only user.
  target_link_options(firesteel PRIVATE
    "LINKER:--version-script=${NATIVE}/exports.map" "LINKER:-z,nodelete")
  set_target_properties(firesteel PROPERTIES LINK_DEPENDS "${NATIVE}/exports.map")
endif()

if(FIRESTEEL_SANITIZE)
  target_compile_options(firesteel PRIVATE
    -O1 -g1 -fno-omit-frame-pointer -fsanitize=${FIRESTEEL_SANITIZE} -fno-sanitize-recover=all)
  target_link_options(firesteel PRIVATE -fsanitize=${FIRESTEEL_SANITIZE})
endif()

# Else glibc allocates each thread's variables and frees them under a lock that TSan cannot see.
if(FIRESTEEL_SANITIZE STREQUAL "thread")
  target_compile_options(firesteel PRIVATE -ftls-model=initial-exec)
endif()
