# The build folder has the layout of an installation, so the commands find their files either way.

all: $(BUILD)/share/c3p/assignments

$(BUILD)/share/c3p/assignments:
	@mkdir -p $(@D) && ln -sfnr assignments $@
