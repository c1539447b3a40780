# Sets $b_script to the running script, past any links, and $b_folder to its folder.
b_script=$0
while [ -L "$b_script" ]; do
  b_link=$(readlink "$b_script")
  case $b_link in /*) b_script=$b_link ;; *) b_script=$(dirname "$b_script")/$b_link ;; esac
done
case $b_script in /*) ;; *) b_script=$PWD/$b_script ;; esac
b_folder=${b_script%/*}
