-- For nvim-dap. It runs the program that is named as the file being edited, less its extension.
local dap = require("dap")

dap.adapters.lorraine = { type = "executable", command = "lorraine", args = { "dap" } }

for _, filetype in ipairs({ "asm", "c" }) do
    dap.configurations[filetype] = dap.configurations[filetype] or {}
    table.insert(dap.configurations[filetype], {
        type = "lorraine",
        request = "launch",
        name = "Run on the Amiga",
        program = "${fileDirname}/${fileBasenameNoExtension}",
        flags = { "--model=a500" },
    })
end
