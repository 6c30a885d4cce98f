# The build of prebuilt binaries, run by prebuildify. Flags and libraries come from
# native/build.json, which CMakeLists.txt reads too; the sources are all that lie under native/.
{
  "includes": ["native/build.json"],
  "targets": [
    {
      "target_name": "firesteel",
      "sources": ["<!@(find native -name '*<(engine_source_suffix)' | sort)"],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["<@(engine_defines)"],
      "cflags!": ["-fno-omit-frame-pointer"],
      "cflags_cc!": ["-fno-exceptions", "-fno-rtti", "-std=gnu++17"],
      "cflags_cc": ["<@(engine_flags)"],
      "ldflags": ["-Wl,--version-script=<(module_root_dir)/native/exports.map", "-Wl,-z,nodelete"],
      "libraries": ["<@(engine_libraries)"],
    }
  ],
}
