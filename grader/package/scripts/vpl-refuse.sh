#!/bin/sh
# Takes the place of VPL's Run and Debug, which would build the student's code beside the tests.
rm -f c3p-package.tar.gz c3p-package.tar.gz.b64 vpl_execution vpl_wexecution
printf '#!/bin/sh\necho "Use Evaluate to test your compiler."\n' >vpl_execution
chmod +x vpl_execution
