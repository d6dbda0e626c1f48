# Autolab runs `make` in a folder with this file, autograde.tar and what the student handed in.
all:
	@tar -xf autograde.tar && sh c3p-autolab.sh
