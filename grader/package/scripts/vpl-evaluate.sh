#!/bin/sh
# VPL's first step, in a folder where the student's files lie among the teacher's. It parts the two,
# and writes vpl_execution, the step that grades. The lines above set `budget` and `checksum`.
# shellcheck disable=SC2154
set -e
home=$(mktemp -d "$PWD/.c3p-XXXXXX")
# By its checksum, since a student can hand in a file of either name.
is_ours() {
    [ "$(sha256sum <"$1")" = "$checksum  -" ]
}
if [ -f c3p-package.tar.gz ] && is_ours c3p-package.tar.gz; then
    mv c3p-package.tar.gz "$home/package"
elif ! { base64 -di c3p-package.tar.gz.b64 >"$home/package" 2>/dev/null && is_ours "$home/package"; }; then
    echo "c3p-package.tar.gz is missing from the execution files, or does not go with vpl_evaluate.sh."
    exit 2
fi
tar -xpzf "$home/package" -C "$home"
rm -f "$home/package" c3p-package.tar.gz c3p-package.tar.gz.b64 vpl_execution
mkdir "$home/private/submission"
find . -mindepth 1 -maxdepth 1 ! -name "${home##*/}" ! -name 'vpl_*' ! -name '.vpl_*' \
    ! -name common_script.sh -exec mv -t "$home/private/submission" {} +

# shellcheck disable=SC1091 # VPL writes it
. ./vpl_environment.sh
if [ -n "$VPL_MAXTIME" ] && [ $((VPL_MAXTIME * 9 / 10)) -lt "$budget" ]; then
    budget=$((VPL_MAXTIME * 9 / 10))
fi
cat >vpl_execution <<END
#!/bin/sh
export VPL_GRADEMIN='$VPL_GRADEMIN' VPL_GRADEMAX='$VPL_GRADEMAX'
home=\$PWD/${home##*/}
exec sh "\$home/grade.sh" vpl "\$home/private/submission" --budget $budget
END
chmod +x vpl_execution
