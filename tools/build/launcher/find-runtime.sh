# Sets $b_runtime to the runtime beside the script. If the script's parts lie there too, it starts from those.
b_runtime=$b_folder/$b_runtime_name
if [ ! -x "$b_runtime" ]; then
  echo "Belay's runtime is missing: $b_runtime" >&2
  exit 2
fi
[ -n "$b_parts" ] && [ -f "$b_folder/$b_parts/main.js" ] && b_script=$b_folder/$b_parts/main.js
